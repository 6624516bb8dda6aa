package dev.regroup.verification;

import dev.regroup.event.Itinerary;
import dev.regroup.event.Leg;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Battery;
import dev.regroup.mission.Charger;
import dev.regroup.mission.OrderStop;
import dev.regroup.state.MissionState;
import dev.regroup.state.OrderState;
import dev.regroup.state.RobotState;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Follows one robot's legs with its loads and its battery. */
public final class TourCheck {
  /** What is wrong, and the task or the stay at which that shows. */
  public record Flaw(String subject, String text) {}

  /** The level is known to a hundredth. */
  private static final double SLACK = 0.01;

  private TourCheck() {}

  /** The state must hold the decision that the itinerary answers, and no later progress. */
  public static Optional<Flaw> flaw(MissionState state, Itinerary itinerary) {
    RobotState member = state.fleet().get(itinerary.robot());
    if (!state.amendments().hasLoads()
        && state.orders().count() == 0
        && member.robot().battery() == null) {
      return Optional.empty();
    }
    // The second round starts with what any round leaves.
    List<String> tasks =
        Stream.of(itinerary.once(), itinerary.round(), itinerary.round())
            .flatMap(List::stream)
            .map(Leg::task)
            .filter(Objects::nonNull)
            .toList();
    return flawInLoads(state, member, tasks).or(() -> flawInBattery(state, member, tasks));
  }

  private static Optional<Flaw> flawInLoads(
      MissionState state, RobotState member, List<String> tasks) {
    Set<String> aboard = new HashSet<>(state.loads().aboard(member.name()));
    Map<String, Iterator<OrderStop>> stopsAhead = new HashMap<>();
    int ofOrders = state.orders().aboard(member.name());
    for (String task : tasks) {
      String pick = state.mission().task(task).sameRobotAs();
      OrderStop stop = OrderStop.named(task).orElse(null);
      OrderState order = stop == null ? null : state.orders().find(stop.order());
      if (stop != null) {
        Iterator<OrderStop> ahead =
            stopsAhead.computeIfAbsent(
                stop.order(),
                unused ->
                    order == null ? Collections.emptyIterator() : order.stopsAhead().iterator());
        if (order == null
            || !ahead.hasNext()
            || !ahead.next().equals(stop)
            || !Objects.requireNonNullElse(order.carrier(), member.name()).equals(member.name())) {
          return flaw(member, task, "would make " + task + " out of turn");
        }
        ofOrders +=
            stop.isFirst()
                ? order.order().load()
                : order.order().endsWith(stop) ? -order.order().load() : 0;
        if (stop.isFirst()
            && order.order().load() > 0
            && aboard.size() + ofOrders > member.robot().capacity()) {
          return flaw(member, task, "has no room for the load of " + stop.order());
        }
      } else if (pick != null && !aboard.remove(pick)) {
        return flaw(member, task, "would do " + task + " without the load of " + pick);
      } else if (state.loads().isPick(task) && !aboard.add(task)) {
        return flaw(member, task, "would do " + task + " again with its load aboard");
      } else if (state.loads().isPick(task)
          && pick == null
          && aboard.size() + ofOrders > member.robot().capacity()) {
        return flaw(member, task, "has no room for the load of " + task);
      } else if (!state.loads().leavesLoad(task)) {
        aboard.remove(task);
      }
    }
    return stopsAhead.values().stream()
        .filter(Iterator::hasNext)
        .map(ahead -> ahead.next().name())
        .sorted()
        .findFirst()
        .flatMap(stop -> flaw(member, stop, "would leave out " + stop));
  }

  /** By the gaps between regions, which no way can beat. Each trip is held to the true metres. */
  private static Optional<Flaw> flawInBattery(
      MissionState state, RobotState member, List<String> tasks) {
    Battery battery = member.robot().battery();
    double left = state.batteries().metresLeft(member);
    Shape at = new Circle(member.at(), 0);
    for (int i = 0; battery != null && i < tasks.size(); i++) {
      String task = tasks.get(i);
      Shape next = state.mission().regionOf(task);
      left -= Math.max(0, -next.depth(at.center()) - at.extent());
      if (left < -SLACK * battery.range()) {
        return flaw(member, task, "would run out of battery on its way to " + task);
      }
      left = Charger.named(task).isPresent() ? battery.range() : left;
      at = next;
    }
    return Optional.empty();
  }

  private static Optional<Flaw> flaw(RobotState member, String task, String text) {
    return Optional.of(new Flaw(task, member.name() + " " + text));
  }
}
