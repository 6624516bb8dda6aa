package dev.regroup.event;

import dev.regroup.mission.Robot;

/** An operator added a robot in mid-mission. */
public record SpareAdded(double time, Robot robot, String by) implements MissionEvent {}
