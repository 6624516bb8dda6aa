package dev.regroup.event;

public record CommandIssued(double time, long id, String robot, int revision, Order order)
    implements MissionEvent {}
