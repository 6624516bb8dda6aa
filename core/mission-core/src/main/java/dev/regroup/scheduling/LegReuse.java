package dev.regroup.scheduling;

import dev.regroup.event.Itinerary;
import dev.regroup.event.Leg;
import dev.regroup.geometry.Point;
import dev.regroup.state.Agenda;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Gives new legs their ids. A leg with the goal of an old one keeps that one's id, and its robot
 * keeps its trip: the paper's "true overlap".
 *
 * <p>Both itineraries must be of one robot. It is linear in their legs, unless many share a goal,
 * and does the work of the paper's Algorithm 4.
 */
final class LegReuse {
  /** How far from a place to wait a robot may be, and have got there. */
  private static final double THERE = 0.5;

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
        fresh.robot(), number(fresh.once(), old.once()), number(fresh.round(), old.round()));
  }

  /** Whether the robot can carry on with its old itinerary. */
  static boolean amountsTo(Itinerary fresh, Itinerary old, Point at, Agenda agenda) {
    int passed = old.once().size() - fresh.once().size();
    if (passed < 0 || !fresh.round().equals(old.round())) {
      return false;
    }
    for (int i = 0; i < old.once().size(); i++) {
      Leg leg = old.once().get(i);
      if (i < passed
          ? !isBehind(leg, at)
          : !asksTheSame(fresh.once().get(i - passed), leg, agenda)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isBehind(Leg leg, Point at) {
    return leg.task() == null
        && leg.goal().distanceTo(at) <= THERE
        && leg.step() != Leg.ROUND_START;
  }

  /** A rule that is over no longer keeps a robot out, whatever its leg says. */
  private static boolean asksTheSame(Leg fresh, Leg old, Agenda agenda) {
    Set<String> ahead = fresh.avoids().equals(old.avoids()) ? Set.of() : agenda.rulesAhead();
    return fresh.id() == old.id()
        && fresh.step() == old.step()
        && Objects.equals(fresh.task(), old.task())
        && fresh.after().equals(old.after().stream().filter(agenda::isDue).toList())
        && fresh.avoids().stream()
            .filter(ahead::contains)
            .toList()
            .equals(old.avoids().stream().filter(ahead::contains).toList());
  }

  private List<Leg> number(List<Leg> fresh, List<Leg> old) {
    Map<Point, Deque<Leg>> byGoal = new HashMap<>();
    old.forEach(leg -> byGoal.computeIfAbsent(leg.goal(), unused -> new ArrayDeque<>(1)).add(leg));
    List<Leg> legs = new ArrayList<>(fresh.size());
    for (Leg leg : fresh) {
      Deque<Leg> same = byGoal.get(leg.goal());
      Leg kept = same == null ? null : same.poll();
      anyKept |= kept != null;
      legs.add(
          new Leg(
              kept == null ? nextId++ : kept.id(),
              leg.step(),
              leg.task(),
              leg.after(),
              leg.goal(),
              leg.avoids()));
    }
    return List.copyOf(legs);
  }
}
