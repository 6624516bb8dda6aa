package dev.regroup.trace;

import dev.regroup.event.HealthChanged;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.event.Status;
import dev.regroup.event.StepFinished;
import dev.regroup.geometry.Point;
import java.util.List;
import java.util.Map;

public record Trace(
    String mission,
    Status status,
    Trace.Violation violation,
    List<StepFinished> steps,
    Trace.Cycle cycle,
    Map<String, List<Trace.Waypoint>> paths,
    List<HealthChanged> faults,
    List<Trace.Revision> revisions) {
  public record Cycle(double from, double to) {}

  public record Revision(Reassignment decision, PlanRevision plan) {}

  public record Violation(double total, double prefix, double cycle) {}

  public record Waypoint(double time, Point at) {}
}
