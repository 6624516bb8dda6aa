package dev.regroup.reading;

public record Problem(Place place, String message) {}
