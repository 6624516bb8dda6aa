package dev.regroup.event;

import java.util.List;

public record Tour(String robot, List<Integer> once, List<Integer> round) {}
