package dev.regroup.simulation;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Order;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polylines;
import java.util.ArrayList;
import java.util.List;

/** Cuts a history at a moment, so that a simulation can go on from there. */
final class Resumption {
  private Resumption() {}

  /** The events before the first that is later, less a last decision that has no plan yet. */
  static List<MissionEvent> until(List<MissionEvent> past, double time) {
    List<MissionEvent> kept =
        new ArrayList<>(past.stream().takeWhile(event -> event.time() <= time).toList());
    int planned =
        kept.stream()
            .mapToInt(event -> event instanceof PlanRevision plan ? plan.revision() : -1)
            .max()
            .orElse(-1);
    kept.removeIf(event -> event instanceof Reassignment decision && decision.revision() > planned);
    return kept;
  }

  /** What is left of a command for a robot that is at the point at that time. */
  static CommandIssued remainderOf(CommandIssued command, Point at, double time) {
    Order order =
        command
            .order()
            .<Order>match(
                move -> new Order.Move(move.leg(), Polylines.ahead(move.route(), at), move.speed()),
                work ->
                    new Order.Work(
                        work.step(),
                        work.task(),
                        work.skill(),
                        0,
                        Math.max(0, command.time() + work.delay() + work.duration() - time)),
                hold -> hold,
                finish -> finish);
    return new CommandIssued(
        command.time(), command.id(), command.robot(), command.revision(), order);
  }
}
