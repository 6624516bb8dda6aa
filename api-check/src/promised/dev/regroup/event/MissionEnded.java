package dev.regroup.event;

public final class MissionEnded implements MissionEvent {
  private MissionEnded() {}

  public double time() {
    throw null;
  }

  public boolean aborted() {
    throw null;
  }
}
