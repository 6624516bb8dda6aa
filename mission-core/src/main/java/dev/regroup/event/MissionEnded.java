package dev.regroup.event;

/** The last step is done, or an operator aborted. */
public record MissionEnded(double time, boolean aborted) implements Progress {}
