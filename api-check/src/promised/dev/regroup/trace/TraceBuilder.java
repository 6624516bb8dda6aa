package dev.regroup.trace;

import dev.regroup.event.MissionEvent;
import dev.regroup.mission.Mission;

public final class TraceBuilder {
  private TraceBuilder() {}

  public static Trace of(Mission mission, Iterable<? extends MissionEvent> history) {
    throw null;
  }
}
