package dev.regroup.report;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.MissionEvent;
import dev.regroup.event.PartBegan;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.state.OrderState;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * Folds a mission's history, in order and with each event once, into its orders and its report. Not
 * thread-safe.
 */
@API(status = API.Status.INTERNAL)
public final class ShiftLog {
  private static final int LATE_NAMED = 100;
  private static final int PLACES_NAMED = 10;
  private static final double HOUR = 3600;

  private final Activities activities;
  private final Map<String, OrderState> orders = new LinkedHashMap<>();
  private final Tally past = new Tally();

  /** Seconds by robot and activity, and the waits by their place to the half metre. */
  private static final class Tally {
    final Map<String, Map<Activity, Double>> seconds = new HashMap<>();
    final Map<Point, ShiftReport.Wait> waits = new LinkedHashMap<>();

    void add(String robot, Activities.Spell spell, double until) {
      double length = until - spell.since();
      seconds
          .computeIfAbsent(robot, unused -> new EnumMap<>(Activity.class))
          .merge(spell.activity(), length, Double::sum);
      if (spell.activity() == Activity.WAITING_IN_TRAFFIC && length > 0) {
        waits.merge(
            new Point(Math.round(2 * spell.at().x()) / 2.0, Math.round(2 * spell.at().y()) / 2.0),
            new ShiftReport.Wait("", length, 1),
            Tally::sum);
      }
    }

    static ShiftReport.Wait sum(ShiftReport.Wait one, ShiftReport.Wait other) {
      return new ShiftReport.Wait(
          one.place(), one.seconds() + other.seconds(), one.times() + other.times());
    }
  }

  public ShiftLog(Mission mission) {
    activities = new Activities(mission, past::add);
    noteOnlyTheOpen();
    activities.state().orders().tell(this::note);
  }

  private void noteOnlyTheOpen() {
    orders.clear();
    activities.state().orders().open().stream()
        .sorted(Comparator.comparingLong(OrderState::number))
        .forEach(this::note);
  }

  public static ShiftLog of(Mission mission, Iterable<? extends MissionEvent> history) {
    ShiftLog log = new ShiftLog(mission);
    history.forEach(log::apply);
    return log;
  }

  private void note(OrderState order) {
    orders.put(order.name(), order);
  }

  public void apply(MissionEvent event) {
    boolean starts = event instanceof PartBegan && activities.state().isBlank();
    activities.apply(event);
    if (starts) {
      noteOnlyTheOpen();
    }
  }

  /** Every order that was open at some time, as they came. */
  public Map<String, OrderState> orders() {
    return Collections.unmodifiableMap(orders);
  }

  public boolean ended() {
    return activities.state().ended();
  }

  /** Of the shift so far. */
  public ShiftReport report() {
    double now = activities.now();
    double seconds = now - activities.from();
    Tally present = new Tally();
    activities.spells().forEach((robot, spell) -> present.add(robot, spell, now));
    Map<String, Map<String, Double>> robots = new LinkedHashMap<>();
    for (String robot : activities.spells().keySet()) {
      Map<String, Double> own = new LinkedHashMap<>();
      for (Activity activity : Activity.values()) {
        own.put(
            activity.key(),
            rounded(
                Stream.of(past, present)
                    .mapToDouble(
                        tally ->
                            tally.seconds.getOrDefault(robot, Map.of()).getOrDefault(activity, 0.0))
                    .sum()));
      }
      robots.put(robot, own);
    }
    List<ShiftReport.Late> late =
        orders.values().stream()
            .map(order -> new ShiftReport.Late(order.name(), rounded(order.lateness())))
            .filter(order -> order.seconds() > 0)
            .sorted(Comparator.comparingDouble(order -> -order.seconds()))
            .toList();
    double[] leads =
        orders.values().stream()
            .filter(order -> order.phase() == OrderState.Phase.DONE)
            .mapToDouble(order -> requireNonNull(order.end()).time() - order.added())
            .sorted()
            .toArray();
    return new ShiftReport(
        activities.state().mission().id(),
        activities.state().status().word(),
        rounded(activities.from()),
        rounded(seconds),
        new ShiftReport.Counts(
            leads.length,
            late.size(),
            count(OrderState.Phase.WAIVED),
            count(OrderState.Phase.CANCELLED),
            activities.state().orders().open().size()),
        seconds > 0 ? rounded(leads.length * HOUR / seconds) : 0,
        leads.length == 0
            ? null
            : new ShiftReport.Lead(
                rounded(DoubleStream.of(leads).average().orElseThrow()),
                percentile(leads, 50),
                percentile(leads, 95),
                percentile(leads, 100)),
        late.stream().limit(LATE_NAMED).toList(),
        robots,
        longestWaits(present));
  }

  private List<ShiftReport.Wait> longestWaits(Tally present) {
    Map<String, ShiftReport.Wait> byName = new LinkedHashMap<>();
    Stream.of(past, present)
        .forEach(
            tally ->
                tally.waits.forEach(
                    (at, wait) -> {
                      String place = activities.nameOf(at);
                      byName.merge(
                          place,
                          new ShiftReport.Wait(place, wait.seconds(), wait.times()),
                          Tally::sum);
                    }));
    return byName.values().stream()
        .sorted(Comparator.comparingDouble(wait -> -wait.seconds()))
        .limit(PLACES_NAMED)
        .map(wait -> new ShiftReport.Wait(wait.place(), rounded(wait.seconds()), wait.times()))
        .toList();
  }

  private long count(OrderState.Phase phase) {
    return orders.values().stream().filter(order -> order.phase() == phase).count();
  }

  private static double percentile(double[] sorted, int percent) {
    return rounded(sorted[(sorted.length * percent + 99) / 100 - 1]);
  }

  /** To the millisecond, as a trace is. */
  static double rounded(double seconds) {
    return Math.rint(seconds * 1000) / 1000;
  }
}
