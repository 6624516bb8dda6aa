package dev.regroup.simulation;

/** How long one revision took to work out. */
public record Timing(int revision, double reallocateMs, double replanMs) {}
