package dev.regroup.trace;

import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionChanged;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.event.Status;
import dev.regroup.event.StepFinished;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Change;
import dev.regroup.mission.Mission;
import dev.regroup.state.OrderState;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** What a mission did. Times count from its start. */
public record Trace(
    String mission,
    Status status,
    Violation violation,
    List<StepFinished> steps,
    @Nullable Cycle cycle,
    Map<String, List<Waypoint>> paths,
    List<HealthChanged> faults,
    List<Revision> revisions,
    List<Charge> charges,
    List<MissionChanged> changes,
    List<OrderState> orders,
    @Nullable Opening opening) {
  /**
   * Where a trace begins that leaves the first parts of its history out.
   *
   * @param work what had been added to the mission by then, and was not forgotten
   */
  @API(status = API.Status.INTERNAL)
  public record Opening(double time, int part, List<Change> work) {}

  /** The mission with all that was added to it on the way. */
  @API(status = API.Status.INTERNAL)
  public Mission extend(Mission declared) {
    return declared.withAdditions(
        Stream.concat(
            opening == null ? Stream.empty() : opening.work().stream(),
            changes.stream().map(MissionChanged::applied)));
  }

  /** A stay at a charger. */
  @API(status = API.Status.INTERNAL)
  public record Charge(String robot, String region, double from, double to) {}

  /** The penalties paid before the cycle and in one round of it. */
  public record Violation(double total, double prefix, double cycle) {}

  /** The steps with {@code from < time <= to} repeat for ever. */
  public record Cycle(double from, double to) {}

  /** A robot goes straight from one waypoint to the next. */
  public record Waypoint(double time, Point at) {}

  /** A decision with the plan that followed from it. */
  public record Revision(Reassignment decision, PlanRevision plan) {}
}
