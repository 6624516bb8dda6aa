package dev.regroup.trace;

import dev.regroup.event.MissionEvent;
import dev.regroup.event.Status;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import java.util.Map;

public final class TraceBuilder {
  public TraceBuilder(Mission mission) {}

  public void apply(MissionEvent event) {
    throw null;
  }

  public Trace build() {
    throw null;
  }

  public Trace buildUntil(double time) {
    throw null;
  }

  public boolean hasFlownRound() {
    throw null;
  }

  public static Trace of(Mission mission, Iterable<? extends MissionEvent> history) {
    throw null;
  }

  public Point positionAt(String robot, double time) {
    throw null;
  }

  public Map<String, Point> positionsAt(double time) {
    throw null;
  }

  public Status status() {
    throw null;
  }
}
