package dev.regroup.event;

public record CommandAbandoned(double time, String robot, String skill, String reason)
    implements MissionEvent {}
