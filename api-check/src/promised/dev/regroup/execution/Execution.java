package dev.regroup.execution;

import dev.regroup.event.MissionEvent;
import dev.regroup.event.Status;
import dev.regroup.mission.Mission;
import java.util.List;

public final class Execution {
  public Execution(Mission mission, double tolerance) {}

  public void apply(MissionEvent event) {
    throw null;
  }

  public List<MissionEvent> advance(double now) {
    throw null;
  }

  public double nextDeadline() {
    throw null;
  }

  public Status status() {
    throw null;
  }
}
