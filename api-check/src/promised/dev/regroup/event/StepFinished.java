package dev.regroup.event;

import java.util.List;
import java.util.Map;

public record StepFinished(
    double time, int step, Map<String, String> done, List<String> waived, List<String> broken)
    implements Progress {}
