package dev.regroup.event;

public final class PlanRevision implements MissionEvent {
  private PlanRevision() {}

  public double time() {
    throw null;
  }
}
