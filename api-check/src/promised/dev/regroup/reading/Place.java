package dev.regroup.reading;

public record Place(String file, int line, int column) {}
