package dev.regroup.scheduling;

import dev.regroup.event.Itinerary;
import dev.regroup.event.Leg;
import dev.regroup.geometry.Point;
import dev.regroup.state.Agenda;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives new legs their ids. A leg whose start, goal and rules are those of an old one keeps that
 * one's id and route, so that its robot gets no new command: the paper's "true overlap".
 *
 * <p>Both itineraries must be of one robot. It is linear in their legs, unless many share a goal,
 * and does the work of the paper's Algorithm 4.
 */
final class LegReuse {
  /** How far a robot may be from a route and still be on it. */
  private static final double ON_ROUTE = 0.5;

  private long nextId;
  private boolean anyKept;

  LegReuse(long nextId) {
    this.nextId = nextId;
  }

  boolean anyKept() {
    return anyKept;
  }

  Itinerary number(Itinerary fresh, Itinerary old) {
    return new Itinerary(
        fresh.robot(),
        number(fresh.once(), old.once(), true),
        number(fresh.round(), old.round(), false));
  }

  /** Whether the robot can carry on with its old itinerary. */
  static boolean amountsTo(Itinerary fresh, Itinerary old, Point at, Agenda agenda) {
    int passed = old.once().size() - fresh.once().size();
    if (passed < 0 || !fresh.round().equals(old.round())) {
      return false;
    }
    for (int i = 0; i < old.once().size(); i++) {
      Leg leg = old.once().get(i);
      boolean same =
          i < passed
              ? isBehind(leg, fresh, at)
              : asksTheSame(fresh.once().get(i - passed), leg, agenda);
      if (!same) {
        return false;
      }
    }
    return true;
  }

  private static boolean isBehind(Leg leg, Itinerary fresh, Point at) {
    Point resumed = fresh.once().isEmpty() ? at : fresh.once().get(0).route().get(0);
    return leg.task() == null
        && leg.goal().distanceTo(resumed) <= ON_ROUTE
        && leg.step() != Leg.ROUND_START;
  }

  private static boolean asksTheSame(Leg fresh, Leg old, Agenda agenda) {
    return fresh.id() == old.id()
        && fresh.step() == old.step()
        && Objects.equals(fresh.task(), old.task())
        && fresh.after().equals(old.after().stream().filter(agenda::isDue).toList());
  }

  private List<Leg> number(List<Leg> fresh, List<Leg> old, boolean underWay) {
    Map<Point, List<Leg>> byGoal = new HashMap<>();
    old.forEach(leg -> byGoal.computeIfAbsent(leg.goal(), unused -> new ArrayList<>(1)).add(leg));
    List<Leg> legs = new ArrayList<>(fresh.size());
    for (Leg leg : fresh) {
      Leg kept = take(byGoal.get(leg.goal()), leg, underWay && legs.isEmpty());
      anyKept |= kept != null;
      Leg path = kept == null ? leg : kept;
      legs.add(
          new Leg(
              kept == null ? nextId++ : kept.id(),
              leg.step(),
              leg.task(),
              leg.after(),
              path.route(),
              path.avoids()));
    }
    return List.copyOf(legs);
  }

  private static @Nullable Leg take(@Nullable List<Leg> sameGoal, Leg fresh, boolean underWay) {
    if (sameGoal == null) {
      return null;
    }
    Point start = fresh.route().get(0);
    for (int i = 0; i < sameGoal.size(); i++) {
      Leg old = sameGoal.get(i);
      if ((old.avoids().equals(fresh.avoids())
              || Set.copyOf(old.avoids()).containsAll(fresh.avoids()))
          && (start.equals(old.route().get(0)) || (underWay && isOn(old.route(), start)))) {
        return sameGoal.remove(i);
      }
    }
    return null;
  }

  private static boolean isOn(List<Point> route, Point point) {
    return IntStream.range(1, route.size())
        .anyMatch(
            i -> point.distanceTo(point.nearestOn(route.get(i - 1), route.get(i))) <= ON_ROUTE);
  }
}
