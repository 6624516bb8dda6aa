package dev.regroup.execution;

import static java.util.Objects.requireNonNull;

import dev.regroup.draft.Rests;
import dev.regroup.event.BatteryChanged;
import dev.regroup.event.BatteryReported;
import dev.regroup.event.ChargeEnded;
import dev.regroup.event.Leg;
import dev.regroup.event.Order;
import dev.regroup.event.Status;
import dev.regroup.event.TaskFailed;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Battery;
import dev.regroup.mission.Charger;
import dev.regroup.mission.Robot;
import dev.regroup.state.MissionState;
import dev.regroup.tours.Charging;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the batteries' levels. A robot's own report stands until its next. Of one that has given
 * none, the level is estimated from its metres and its stays at chargers. It calls for a revision
 * when a plan no longer fits a battery.
 */
final class BatteryMonitor {
  // All these are shares of a full charge.
  private static final double TRIFLE = 0.001;
  private static final double NOTABLE = 0.01;
  private static final double UNEXPECTED = 0.05;
  private static final double RECOVERED = 0.5;
  private static final double FULL = 0.9;

  private static final double SHORTEST_STAY = 0.01;

  /** Seconds in which a report of a rising level has surely come. */
  private static final double REPORT_LAG = 4;

  /** The same where no time to charge is declared. */
  private static final double SLOWEST_RISE = 300;

  /** A saved count of reports from which the state's level is a reported one. */
  private static final int METERED = 2;

  /** It has not ended while {@code endedAt} is infinite. */
  record Stay(
      int step, String region, double since, double levelBefore, double endedAt, boolean done) {}

  /** One robot's battery since the mission's state last heard of it. */
  private static final class Gauge {
    double metres;
    @Nullable BatteryReported report;

    /** The level of its latest report, however old. Only changes are passed on. */
    @Nullable Double reported;

    /**
     * By how much its reports have differed from the estimate, since the last revision or charge.
     */
    double drift;

    @Nullable Stay stay;
    double secondsWithoutRise;
  }

  record SavedGauge(
      double metres,
      @Nullable BatteryReported report,
      int reports,
      double drift,
      @Nullable Stay stay,
      double secondsWithoutRise) {}

  final Reserves reserves;

  private final MissionState state;
  private final Function<String, TrackedRobot> robots;
  private final Map<String, Gauge> gauges = new LinkedHashMap<>();
  private final Set<String> toReport = new TreeSet<>();

  /** The robots whose stays are under way, or have yet to be reported. */
  private final Set<String> staying = new TreeSet<>();

  BatteryMonitor(MissionState state, Function<String, TrackedRobot> robots) {
    this.state = state;
    this.robots = robots;
    reserves = new Reserves(state, this::levelOf);
  }

  void moved(TrackedRobot robot, Point from) {
    Battery battery = robot.declared().battery();
    if (battery != null) {
      Gauge gauge = gaugeOf(robot.name());
      double metres = from.distanceTo(robot.at());
      gauge.metres += metres;
      // The plan counted on a fall, which only a report can confirm.
      gauge.drift += isMetered(robot) ? metres / battery.range() : 0;
      if (gauge.metres >= NOTABLE * battery.range()) {
        toReport.add(robot.name());
      }
    }
  }

  void apply(BatteryReported report, TrackedRobot robot) {
    if (state.mission().batteryOf(robot.declared()) != null) {
      Gauge gauge = gaugeOf(robot.name());
      gauge.drift += gauge.stay == null ? report.level() - levelOf(robot) : 0;
      gauge.metres = 0;
      gauge.report = report;
      gauge.reported = report.level();
      toReport.add(robot.name());
    }
  }

  void apply(BatteryChanged change) {
    Gauge gauge = settle(change.robot());
    gauge.drift = change.replan() ? 0 : gauge.drift;
  }

  void apply(ChargeEnded charge) {
    Gauge gauge = settle(charge.robot());
    Stay stay = gauge.stay;
    boolean rose = stay == null || charge.full() || charge.level() > stay.levelBefore();
    gauge.secondsWithoutRise = rose ? 0 : gauge.secondsWithoutRise + charge.time() - charge.since();
    gauge.stay = null;
    gauge.drift = 0;
    staying.remove(charge.robot());
  }

  private Gauge settle(String robot) {
    Gauge gauge = gaugeOf(robot);
    gauge.metres = 0;
    gauge.report = null;
    return gauge;
  }

  /** Whether a robot's stay is under way there, or has yet to be reported. */
  boolean isTaken(String task) {
    String region = state.mission().task(task).region();
    return staying.stream()
        .anyMatch(robot -> requireNonNull(gaugeOf(robot).stay).region().equals(region));
  }

  /** A battery may have fallen by almost a notable share since its last report. */
  double secondsToCharge(TrackedRobot robot) {
    boolean metered = isMetered(robot);
    return Math.max(
        metered ? REPORT_LAG / 2 : SHORTEST_STAY,
        (1 - levelOf(robot) + (metered ? NOTABLE : 0)) * batteryOf(robot).chargeTime());
  }

  void stayBegan(TrackedRobot robot, Order.Work work, double time) {
    staying.add(robot.name());
    gaugeOf(robot.name()).stay =
        new Stay(
            work.step(),
            state.mission().task(work.task()).region(),
            time,
            levelOf(robot),
            Double.POSITIVE_INFINITY,
            false);
  }

  /** Does nothing unless the robot is charging. */
  void stayEnded(String robot, double time, boolean done) {
    Gauge gauge = gauges.get(robot);
    Stay stay = gauge == null ? null : gauge.stay;
    if (gauge != null && stay != null && Double.isInfinite(stay.endedAt())) {
      gauge.stay =
          new Stay(
              stay.step(),
              stay.region(),
              stay.since(),
              stay.levelBefore(),
              Math.max(time, stay.since()),
              done);
      toReport.add(robot);
    }
  }

  void report(Outbox outbox) {
    for (String name : toReport) {
      TrackedRobot robot = robots.apply(name);
      Gauge gauge = gaugeOf(name);
      Stay stay = gauge.stay;
      if (stay != null && Double.isFinite(stay.endedAt())) {
        reportEnd(robot, gauge, stay, outbox);
      } else if (gauge.report != null || gauge.metres >= NOTABLE * batteryOf(robot).range()) {
        reportLevel(robot, gauge, outbox);
      }
    }
    toReport.clear();
    for (String name : staying) {
      if (nextRiseOf(name) <= outbox.now()) {
        TrackedRobot robot = robots.apply(name);
        outbox.report(
            new BatteryChanged(
                outbox.now(),
                name,
                estimateAt(outbox.now(), robot, requireNonNull(gaugeOf(name).stay)),
                robot.at(),
                state.batteries().low().contains(name),
                false));
      }
    }
  }

  /**
   * When the estimate of a robot that charges next rises notably. Planners need that where work can
   * call it away.
   */
  double nextAlarm() {
    return staying.stream().mapToDouble(this::nextRiseOf).min().orElse(Double.POSITIVE_INFINITY);
  }

  private double nextRiseOf(String name) {
    TrackedRobot robot = robots.apply(name);
    Stay stay = requireNonNull(gaugeOf(name).stay);
    double next =
        Math.max(stay.levelBefore(), state.batteries().of(robot.declared()).level()) + NOTABLE;
    return !state.isStream() || isMetered(robot) || next >= 1 || Double.isFinite(stay.endedAt())
        ? Double.POSITIVE_INFINITY
        : stay.since() + (next - stay.levelBefore()) * batteryOf(robot).chargeTime();
  }

  private double estimateAt(double time, TrackedRobot robot, Stay stay) {
    return Math.min(1, stay.levelBefore() + (time - stay.since()) / batteryOf(robot).chargeTime());
  }

  /** Whether a robot that charges can leave for its work. */
  boolean hasEnough(TrackedRobot robot) {
    Stay stay = gaugeOf(robot.name()).stay;
    return stay != null && isEnough(levelOf(robot), robot, stay);
  }

  /** Each stay takes something on, so that none is planned again and again. */
  private boolean isEnough(double level, TrackedRobot robot, Stay stay) {
    Battery battery = robot.declared().battery();
    Leg leg = robot.currentLeg();
    boolean low = state.batteries().low().contains(robot.name());
    return battery != null
        && leg != null
        && leg.step() == stay.step()
        && level >= stay.levelBefore() + (low ? Charging.LEAST_WHEN_LOW : NOTABLE / 2)
        && level >= reserves.enoughFor(robot, battery);
  }

  /** Giving way has taken more than the robot can spare. */
  void callForCharge(TrackedRobot robot, Outbox outbox) {
    outbox.report(
        new BatteryChanged(outbox.now(), robot.name(), levelOf(robot), robot.at(), true, true));
  }

  /**
   * Brings the levels up to date, so that the history shows what each round takes. Says whether any
   * was not.
   */
  boolean reportAll(Outbox outbox) {
    gauges.forEach(
        (name, gauge) -> {
          if (gauge.metres > TRIFLE * batteryOf(robots.apply(name)).range()
              && gauge.reported == null
              && gauge.stay == null) {
            reportLevel(robots.apply(name), gauge, outbox);
          }
        });
    return !outbox.events().isEmpty();
  }

  /**
   * Whether giving way has just taken an idle robot below what it should have for the next work.
   */
  private boolean isNoLongerReady(TrackedRobot robot, double level) {
    return state.mission().open()
        && !state.mission().workspace().chargers().isEmpty()
        && robot.currentLeg() == null
        && level < Rests.READY
        && state.batteries().of(robot.declared()).level() >= Rests.READY;
  }

  /** Whether it moves in rounds that have no stay for it, which the planners have yet to hear. */
  private boolean isDrainedByRounds(TrackedRobot robot) {
    return state.status() == Status.REPEATING
        && robot.declared().radius() > 0
        && !state.mission().workspace().chargers().isEmpty()
        && !state.batteries().of(robot.declared()).hasCalledForRevision()
        && robot.round().stream().noneMatch(Leg::charges);
  }

  private void reportEnd(TrackedRobot robot, Gauge gauge, Stay stay, Outbox outbox) {
    Battery battery = batteryOf(robot);
    double seconds = stay.endedAt() - stay.since();
    double level = isMetered(robot) ? levelOf(robot) : estimateAt(stay.endedAt(), robot, stay);
    boolean filled = stay.done() && level >= FULL;
    boolean full = filled || isEnough(level, robot, stay);
    outbox.report(
        new ChargeEnded(
            stay.endedAt(),
            stay.step(),
            robot.name(),
            stay.region(),
            stay.since(),
            filled && !isMetered(robot) ? 1 : level,
            robot.at(),
            full));
    double patience =
        robot.declared().battery() == null
            ? SLOWEST_RISE
            : Math.max(REPORT_LAG, (1 - FULL) * battery.chargeTime());
    if (stay.done()
        && !full
        && level <= stay.levelBefore()
        && gauge.secondsWithoutRise + seconds >= patience) {
      outbox.report(
          new TaskFailed(
              outbox.now(),
              new Charger(stay.region()).name(),
              robot.name(),
              "its battery does not fill there"));
    }
  }

  /** A plan may take a battery below the level that counts as low, so that alone is no news. */
  private void reportLevel(TrackedRobot robot, Gauge gauge, Outbox outbox) {
    double level = levelOf(robot);
    boolean wasLow = state.batteries().low().contains(robot.name());
    boolean low = wasLow;
    boolean replan = false;
    if (gauge.stay == null && robot.has(Robot.MOVE)) {
      boolean unplanned =
          robot.declared().battery() == null
              || gauge.drift <= -UNEXPECTED
              || robot.currentLeg() == null;
      low =
          wasLow
              ? gauge.report == null || level < RECOVERED
              : gauge.report != null
                  && gauge.report.low()
                  && unplanned
                  && !state.mission().workspace().chargers().isEmpty();
      boolean couldDoMore =
          gauge.drift >= 2 * UNEXPECTED
              && (state.agenda().blocked() || !state.agenda().index().waiving().isEmpty());
      replan =
          low != wasLow
              || couldDoMore
              || (!state.awaitsRevision()
                  && robot.declared().battery() != null
                  && (reserves.needed(robot) > reserves.left(robot)
                      || isDrainedByRounds(robot)
                      || isNoLongerReady(robot, level)));
    }
    outbox.report(new BatteryChanged(outbox.now(), robot.name(), level, robot.at(), low, replan));
  }

  double levelOf(TrackedRobot robot) {
    Gauge gauge = gaugeOf(robot.name());
    return gauge.reported != null
        ? gauge.reported
        : Math.max(
            0,
            state.batteries().of(robot.declared()).level()
                - gauge.metres / batteryOf(robot).range());
  }

  private boolean isMetered(TrackedRobot robot) {
    return robot.declared().battery() == null || gaugeOf(robot.name()).reported != null;
  }

  private Battery batteryOf(TrackedRobot robot) {
    return Objects.requireNonNullElse(robot.declared().battery(), Battery.UNDECLARED);
  }

  private Gauge gaugeOf(String robot) {
    return gauges.computeIfAbsent(robot, unused -> new Gauge());
  }

  Map<String, SavedGauge> save() {
    Map<String, SavedGauge> saved = new LinkedHashMap<>();
    gauges.forEach(
        (robot, gauge) ->
            saved.put(
                robot,
                new SavedGauge(
                    gauge.metres,
                    gauge.report,
                    gauge.reported == null ? 0 : METERED,
                    gauge.drift,
                    gauge.stay,
                    gauge.secondsWithoutRise)));
    return saved;
  }

  void load(Map<String, SavedGauge> saved) {
    saved.forEach(
        (robot, old) -> {
          Gauge gauge = gaugeOf(robot);
          gauge.metres = old.metres();
          gauge.report = old.report();
          if (old.report() != null) {
            gauge.reported = old.report().level();
          } else if (old.reports() >= METERED) {
            gauge.reported = state.batteries().of(state.fleet().get(robot).robot()).level();
          }
          gauge.drift = old.drift();
          gauge.stay = old.stay();
          if (old.stay() != null) {
            staying.add(robot);
          }
          gauge.secondsWithoutRise = old.secondsWithoutRise();
          toReport.add(robot);
        });
  }
}
