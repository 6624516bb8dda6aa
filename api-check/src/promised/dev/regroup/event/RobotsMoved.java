package dev.regroup.event;

import dev.regroup.geometry.Point;
import java.util.List;

public record RobotsMoved(double time, List<RobotsMoved.Fix> fixes) implements MissionEvent {
  public record Fix(String robot, double time, Point at) {}
}
