package dev.regroup.event;

import java.util.List;

public record Itinerary(String robot, List<Leg> once, List<Leg> round) {}
