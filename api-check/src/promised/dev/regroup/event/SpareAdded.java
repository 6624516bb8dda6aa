package dev.regroup.event;

import dev.regroup.mission.Robot;

public record SpareAdded(double time, Robot robot, String by) implements MissionEvent {}
