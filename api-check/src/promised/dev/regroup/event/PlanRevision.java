package dev.regroup.event;

import java.util.List;

public record PlanRevision(
    double time,
    int revision,
    PlanRevision.Mode mode,
    List<Itinerary> itineraries,
    List<Integer> order,
    double forecast,
    String refusedBecause)
    implements MissionEvent {
  public enum Mode {
    INITIAL,
    UNCHANGED,
    LOCAL,
    GLOBAL;
  }
}
