package dev.regroup.event;

import dev.regroup.geometry.Point;
import java.util.List;
import java.util.Map;

public record Reassignment(
    double time,
    int revision,
    long progressSeen,
    Double violation,
    boolean optimal,
    String blockedBecause,
    boolean afresh,
    List<Step> changed,
    List<Integer> removed,
    List<String> rulesInForce,
    List<HandOver> handOvers,
    List<Waiver> waivers,
    Map<String, Point> positions)
    implements MissionEvent {}
