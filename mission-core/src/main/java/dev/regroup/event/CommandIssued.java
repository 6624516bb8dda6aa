package dev.regroup.event;

/** A command to one robot. Ids rise within a mission, and a robot obeys each id once. */
public record CommandIssued(double time, long id, String robot, int revision, Order order)
    implements MissionEvent {}
