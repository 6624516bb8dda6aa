package dev.regroup.mission;

import java.util.List;

public record Fault(
    String after, double delay, String robot, List<String> lose, List<String> restore) {}
