package dev.regroup.event;

public record MissionEnded(double time, boolean aborted) implements Progress {}
