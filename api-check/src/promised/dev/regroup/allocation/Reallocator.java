package dev.regroup.allocation;

import dev.regroup.event.MissionEvent;
import dev.regroup.event.Reassignment;
import dev.regroup.mission.Mission;

public final class Reallocator {
  public Reallocator(Mission mission, Strategy strategy) {}

  public void apply(MissionEvent event) {
    throw null;
  }

  public boolean needsRevision() {
    throw null;
  }

  public Reassignment decide(double time) {
    throw null;
  }
}
