package dev.regroup.geometry;

public record Point(double x, double y) {}
