package dev.regroup.event;

public record RoundStarted(double time, int revision) implements Progress {}
