package dev.regroup.fleet;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Order;
import dev.regroup.geometry.Point;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the history says of one robot: enough to put it back where it was after a crash. */
public final class Dossier {
  private final Set<String> believedLost = new LinkedHashSet<>();
  private Point position;
  private @Nullable CommandIssued unfinished;
  private boolean meddledWith;

  public Dossier(Point start) {
    position = start;
  }

  public void moved(Point to) {
    position = to;
  }

  void commanded(CommandIssued command) {
    unfinished = command;
  }

  void answered(CommandReported word) {
    if (unfinished != null
        && unfinished.id() == word.id()
        && word.outcome() != CommandReported.Outcome.ACCEPTED) {
      unfinished = null;
    }
  }

  public void judged(HealthChanged change) {
    believedLost.addAll(change.lost());
    change.restored().forEach(believedLost::remove);
    meddledWith |=
        change.cause() == HealthChanged.Cause.OPERATOR
            || change.cause() == HealthChanged.Cause.UNRESPONSIVE;
  }

  public void injected() {
    meddledWith = true;
  }

  public Point position() {
    return position;
  }

  List<String> believedLost() {
    return List.copyOf(believedLost);
  }

  /** Whether the control plane has caught up with the skills that the robot has really lost. */
  public boolean agreesWith(List<String> lost) {
    return believedLost.containsAll(lost) && (meddledWith || believedLost.size() == lost.size());
  }

  /** What is left of its last command. Work starts over; a route goes on from where it stands. */
  Optional<CommandIssued> remainder() {
    CommandIssued command = unfinished;
    if (command == null || !(command.order() instanceof Order.Move move)) {
      return Optional.ofNullable(command);
    }
    List<Point> route = move.route();
    int next = 0;
    double nearest = Double.POSITIVE_INFINITY;
    for (int i = 1; i < route.size(); i++) {
      double distance = position.distanceTo(position.nearestOn(route.get(i - 1), route.get(i)));
      if (distance < nearest) {
        nearest = distance;
        next = i;
      }
    }
    List<Point> rest = new ArrayList<>(List.of(position));
    rest.addAll(route.subList(next, route.size()));
    Order order = new Order.Move(move.leg(), rest, move.speed());
    return Optional.of(
        new CommandIssued(
            command.time(), command.id(), command.robot(), command.revision(), order));
  }
}
