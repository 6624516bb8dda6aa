package dev.regroup.scheduling;

import dev.regroup.event.MissionEvent;
import dev.regroup.event.PlanRevision;
import dev.regroup.mission.Mission;

public final class Replanner {
  public Replanner(Mission mission) {}

  public void apply(MissionEvent event) {
    throw null;
  }

  public PlanRevision revise() {
    throw null;
  }
}
