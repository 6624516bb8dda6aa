package dev.regroup.verification;

import dev.regroup.event.Itinerary;
import dev.regroup.event.Leg;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polylines;
import dev.regroup.mission.Battery;
import dev.regroup.mission.Task;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Follows one robot's legs with its loads and its battery. */
public final class TourCheck {
  /**
   * A route can be a little longer than the planner's estimate, and the level is known to a
   * hundredth.
   */
  private static final double SLACK = 0.01;

  private TourCheck() {}

  /** The state must hold the decision that the itinerary answers, and no later progress. */
  public static Optional<String> flaw(MissionState state, Itinerary itinerary) {
    RobotState member = state.fleet().get(itinerary.robot());
    if (!state.amendments().hasLoads() && member.robot().battery() == null) {
      return Optional.empty();
    }
    // The second round starts with what any round leaves.
    List<Leg> legs =
        Stream.of(itinerary.once(), itinerary.round(), itinerary.round())
            .flatMap(List::stream)
            .toList();
    return flawInLoads(state, member, legs)
        .or(() -> flawInBattery(state, member, itinerary, legs))
        .map(flaw -> member.name() + " " + flaw);
  }

  private static Optional<String> flawInLoads(
      MissionState state, RobotState member, List<Leg> legs) {
    Set<String> aboard = new HashSet<>(state.loads().aboard(member.name()));
    for (String task : legs.stream().map(Leg::task).filter(Objects::nonNull).toList()) {
      String pick = state.mission().task(task).sameRobotAs();
      if (pick != null && !aboard.remove(pick)) {
        return Optional.of("would do " + task + " without the load of " + pick);
      } else if (state.loads().isPick(task) && !aboard.add(task)) {
        return Optional.of("would do " + task + " again with its load aboard");
      } else if (state.loads().isPick(task)
          && pick == null
          && aboard.size() > member.robot().capacity()) {
        return Optional.of("has no room for the load of " + task);
      } else if (!state.loads().leavesLoad(task)) {
        aboard.remove(task);
      }
    }
    return Optional.empty();
  }

  private static Optional<String> flawInBattery(
      MissionState state, RobotState member, Itinerary itinerary, List<Leg> legs) {
    Battery battery = member.robot().battery();
    double left = state.batteries().metresLeft(member);
    for (int i = 0; battery != null && i < legs.size(); i++) {
      Leg leg = legs.get(i);
      left -=
          Point.lengthOf(
              i == 0 && !itinerary.once().isEmpty()
                  ? Polylines.restFrom(member.at(), leg.route())
                  : leg.route());
      if (left < -SLACK * battery.range()) {
        return Optional.of(
            "would run out of battery"
                + (leg.task() == null ? "" : " on its way to " + leg.task()));
      }
      left = leg.task() != null && Task.isCharging(leg.task()) ? battery.range() : left;
    }
    return Optional.empty();
  }
}
