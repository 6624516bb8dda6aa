package dev.regroup.allocation;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Battery;
import dev.regroup.mission.Task;
import dev.regroup.routing.Router;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses where one robot charges between its tasks, each time until it is full. This is Dijkstra's
 * algorithm over the pairs of a charger and a gap between two tasks, in O(tasks² × chargers²) at
 * worst, and over true routes.
 *
 * <p>A round ends with a charge, and so does the way to the first round. Each round then starts at
 * the same level.
 */
final class ChargingStops {
  /** The share of the range that a plan keeps for detours, where it can. */
  private static final double RESERVE = 0.05;

  /** In an open mission, a robot that would be left with less charges while it has no work. */
  private static final double READY = 0.3;

  /** Levels that differ by less than this share count as equal. */
  private static final double ALIKE = 0.005;

  /** The share of a full charge's time that each other stay at a charger is expected to cost. */
  private static final double QUEUE = 0.5;

  private static final int NEAREST = 8;

  /** A stay before the task with this index, or after the last. */
  record Stop(int gap, String charger) {}

  record Plan(List<Stop> once, List<Stop> round) {}

  /**
   * Where each task is done, and the metres to there from the one before. The start comes first.
   */
  private record Way(List<Point> points, List<Double> metres) {
    int tasks() {
      return points.size() - 1;
    }
  }

  /**
   * How a way is to be driven.
   *
   * @param keep the metres to be left at the end, unless that is at a charger
   * @param last the charger at which it must end, if any
   */
  private record Demands(
      double left, double reserve, double keep, boolean chargeFirst, @Nullable String last) {}

  private record Label(@Nullable Stop stop, double seconds, @Nullable Label before, boolean done) {}

  private final RobotState member;
  private final Battery battery;
  private final MissionState state;
  private final Router lenient;
  private final Router strict;
  private final boolean doors;
  private final ToIntFunction<String> bookings;
  private final Map<String, Point> chargers = new LinkedHashMap<>();
  private final Map<List<Point>, Double> known = new HashMap<>();

  /** {@code bookings} counts other robots' stays at a charger. */
  ChargingStops(
      DecisionContext context, RobotState member, Battery battery, ToIntFunction<String> bookings) {
    this.member = member;
    this.battery = battery;
    this.bookings = bookings;
    state = context.state;
    CompiledMission compiled = context.compiled;
    IntSet barring = compiled.binding(member).filter(compiled::keepsOut);
    lenient =
        context.eligibility.floor(
            member.robot().radius(), barring.intersection(compiled.permanent));
    strict = context.eligibility.floor(member.robot().radius(), barring);
    doors = compiled.hasDoors(barring);
    for (String charger : state.mission().workspace().chargers()) {
      if (!state.failures().bar(Task.chargingAt(charger), member.name())) {
        strict.placesIn(regionOf(charger)).stream()
            .findFirst()
            .ifPresent(place -> chargers.put(charger, place));
      }
    }
  }

  /** Empty if the battery does not last for the tasks in these regions. */
  Optional<Plan> plan(List<Shape> once, List<Shape> round) {
    boolean low = state.batteries().low().contains(member.name());
    if (Double.isInfinite(battery.range())) {
      Optional<String> nearest =
          chargers.keySet().stream()
              .filter(charger -> low && Double.isFinite(metresTo(member.at(), charger)))
              .min(
                  Comparator.comparingDouble(
                      charger -> secondsFor(metresTo(member.at(), charger)) + queueAt(charger)));
      return Optional.of(
          new Plan(nearest.stream().map(charger -> new Stop(0, charger)).toList(), List.of()));
    }
    double left = state.batteries().metresLeft(member);
    Way first = wayThrough(member.at(), once);
    Way later = wayThrough(first.points().get(first.tasks()), round);
    for (boolean chargeFirst : low ? new boolean[] {true, false} : new boolean[] {false}) {
      for (double reserve : new double[] {RESERVE * battery.range(), 0}) {
        Demands demands = new Demands(left, reserve, reserve, chargeFirst, null);
        Optional<Plan> plan =
            later.metres().stream().skip(2).anyMatch(metres -> metres > 0)
                ? repeating(first, later, demands)
                : ending(
                    wayThrough(
                        member.at(),
                        Stream.concat(once.stream(), round.stream().limit(1)).toList()),
                    once.size(),
                    demands);
        if (plan.isPresent()) {
          return plan;
        }
      }
    }
    return Optional.empty();
  }

  /** Any task past the first {@code due} is where the robot stays for good. */
  private Optional<Plan> ending(Way way, int due, Demands demands) {
    Optional<List<Stop>> ready = Optional.empty();
    if (state.mission().open() && way.tasks() == due) {
      Point end = way.points().get(due);
      double back =
          nearest(end).stream()
              .mapToDouble(charger -> metresTo(end, charger))
              .filter(Double::isFinite)
              .min()
              .orElse(0);
      ready =
          search(
              way,
              new Demands(
                  demands.left(),
                  demands.reserve(),
                  Math.max(READY * battery.range(), back + demands.reserve()),
                  demands.chargeFirst(),
                  null));
    }
    return ready
        .or(() -> search(way, demands))
        .filter(stops -> stops.stream().allMatch(stop -> stop.gap() <= due))
        .map(stops -> new Plan(stops, List.of()));
  }

  private Optional<Plan> repeating(Way first, Way later, Demands demands) {
    Way round =
        new Way(
            later.points().subList(1, later.points().size()),
            later.metres().subList(1, later.points().size()));
    Point home = round.points().get(0);
    Point end = round.points().get(round.tasks());
    List<String> order = new ArrayList<>(nearest(end));
    order.sort(
        Comparator.comparingDouble(
            charger ->
                secondsFor(metresTo(end, charger) + metresFrom(charger, home)) + queueAt(charger)));
    for (String last : order) {
      double steady = battery.range() - metresFrom(last, home);
      Optional<List<Stop>> inRound =
          search(round, new Demands(steady, demands.reserve(), 0, false, last));
      if (inRound.isEmpty()) {
        continue;
      }
      double atHome = demands.left() - later.metres().get(1);
      boolean settled =
          first.tasks() == 0
              && !demands.chargeFirst()
              && atHome <= steady + ALIKE * battery.range()
              && inRound.equals(
                  search(round, new Demands(atHome, demands.reserve(), 0, false, last)));
      Optional<List<Stop>> before =
          settled
              ? Optional.of(List.of())
              : search(
                  first,
                  new Demands(demands.left(), demands.reserve(), 0, demands.chargeFirst(), last));
      if (before.isPresent()) {
        return Optional.of(
            new Plan(
                before.get(),
                inRound.get().stream()
                    .map(stop -> new Stop(stop.gap() + 1, stop.charger()))
                    .toList()));
      }
    }
    return Optional.empty();
  }

  private Optional<List<Stop>> search(Way way, Demands demands) {
    Queue<Label> open = new PriorityQueue<>(Comparator.comparingDouble(Label::seconds));
    Set<Stop> settled = new HashSet<>();
    // A stay is never worth it for its own sake, so a way that needs none is looked at first.
    boolean unaided =
        demands.last() == null
            && !demands.chargeFirst()
            && way.metres().stream().mapToDouble(Double::doubleValue).sum() + demands.keep()
                <= demands.left();
    open.add(new Label(null, 0, null, unaided));
    for (Label label = open.poll(); label != null; label = open.poll()) {
      Stop stop = label.stop();
      if (label.done()
          || (stop != null
              && stop.gap() == way.tasks()
              && (demands.last() == null || stop.charger().equals(demands.last())))) {
        List<Stop> stops = new ArrayList<>();
        for (Label step = label; step != null; step = step.before()) {
          Optional.ofNullable(step.stop()).ifPresent(earlier -> stops.add(0, earlier));
        }
        return Optional.of(stops);
      } else if (stop == null || settled.add(stop)) {
        goOn(label, way, demands, open);
      }
    }
    return Optional.empty();
  }

  /** Offers each stay, and the end, that the robot can get to on one charge. */
  private void goOn(Label label, Way way, Demands demands, Queue<Label> open) {
    Stop from = label.stop();
    double left = from == null ? demands.left() : battery.range();
    double driven = 0;
    for (int gap = from == null ? 0 : from.gap(); driven <= left; gap++) {
      boolean setsOut = from != null && gap == from.gap();
      Point at =
          from != null && setsOut
              ? requireNonNull(chargers.get(from.charger()))
              : way.points().get(gap);
      Set<String> options = new LinkedHashSet<>(nearest(at));
      Optional.ofNullable(demands.last()).ifPresent(options::add);
      for (String charger : options) {
        double metres = driven + metresTo(at, charger);
        if (metres + (from == null && gap == 0 ? 0 : demands.reserve()) <= left) {
          double charging =
              battery.chargeTime() * (1 - (left - metres) / battery.range()) + queueAt(charger);
          // No task waits for a stay after the last.
          double seconds =
              secondsFor(metres)
                  + (gap == way.tasks() && demands.last() == null ? charging / 2 : charging);
          open.add(
              new Label(new Stop(gap, charger), label.seconds() + seconds + ALIKE, label, false));
        }
      }
      if (from == null && demands.chargeFirst()) {
        return;
      }
      if (gap == way.tasks()) {
        if (demands.last() == null && driven + demands.keep() <= left) {
          open.add(new Label(null, label.seconds() + secondsFor(driven), label, true));
        }
        return;
      }
      driven +=
          from != null && setsOut
              ? metresFrom(from.charger(), way.points().get(gap + 1))
              : way.metres().get(gap + 1);
    }
  }

  /** As an itinerary would go, from each place to the nearest of the next region. */
  private Way wayThrough(Point start, List<Shape> regions) {
    Way way = new Way(new ArrayList<>(List.of(start)), new ArrayList<>(List.of(0.0)));
    for (Shape region : regions) {
      Point at = way.points().get(way.tasks());
      List<Point> route =
          region.depth(at) >= 0 && lenient.allowsWorkAt(at)
              ? List.of(at)
              : strict
                  .routeInto(at, region, List.of())
                  .or(() -> lenient.routeInto(at, region, List.of()))
                  .orElse(List.of(at, region.center()));
      way.points().add(route.get(route.size() - 1));
      way.metres().add(Point.lengthOf(route));
    }
    return way;
  }

  private List<String> nearest(Point at) {
    return chargers.entrySet().stream()
        .sorted(Comparator.comparingDouble(charger -> charger.getValue().distanceTo(at)))
        .limit(NEAREST)
        .map(Map.Entry::getKey)
        .toList();
  }

  private double metresTo(Point from, String charger) {
    Shape region = regionOf(charger);
    return region.depth(from) >= 0 && lenient.allowsWorkAt(from)
        ? 0
        : metres(
            List.of(from, requireNonNull(chargers.get(charger)), from),
            floor -> floor.routeInto(from, region, List.of()),
            doors);
  }

  /** The robot may stand at the far side of the charger. */
  private double metresFrom(String charger, Point to) {
    Point place = requireNonNull(chargers.get(charger));
    return regionOf(charger).depth(place)
        + metres(List.of(place, to), floor -> floor.route(place, to), false);
  }

  private double metres(
      List<Point> key, Function<Router, Optional<List<Point>>> route, boolean onlyStrict) {
    return known.computeIfAbsent(
        key,
        unused ->
            route
                .apply(strict)
                .or(() -> onlyStrict ? Optional.empty() : route.apply(lenient))
                .map(Point::lengthOf)
                .orElse(Double.POSITIVE_INFINITY));
  }

  private double secondsFor(double metres) {
    return metres / member.robot().speed();
  }

  private double queueAt(String charger) {
    return QUEUE * battery.chargeTime() * bookings.applyAsInt(charger);
  }

  private Shape regionOf(String charger) {
    return state.mission().workspace().region(charger);
  }
}
