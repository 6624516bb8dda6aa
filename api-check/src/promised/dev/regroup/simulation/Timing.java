package dev.regroup.simulation;

public record Timing(int revision, double reallocateMs, double replanMs) {}
