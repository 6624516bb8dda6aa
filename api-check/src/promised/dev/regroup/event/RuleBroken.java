package dev.regroup.event;

public record RuleBroken(double time, String rule, String robot, boolean inForce)
    implements Progress {}
