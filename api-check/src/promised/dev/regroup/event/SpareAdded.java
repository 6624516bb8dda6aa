package dev.regroup.event;

import dev.regroup.mission.Robot;

public final class SpareAdded implements MissionEvent {
  private SpareAdded() {}

  public double time() {
    throw null;
  }

  public Robot robot() {
    throw null;
  }
}
