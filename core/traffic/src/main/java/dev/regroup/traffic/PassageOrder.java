package dev.regroup.traffic;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.Order;
import dev.regroup.event.RobotPlaced;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.TrafficPlanned;
import dev.regroup.event.Trip;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Where each robot in traffic is, what it has been granted, and what is planned for it. It is a
 * fold over a history, which execution and the audit both keep. Reports of positions may be left
 * out: they only release sooner what later events release anyway.
 */
public final class PassageOrder {
  /** The timetable's clock follows so many of the latest reports. */
  private static final int REPORTS_AVERAGED = 50;

  /** The state as a value. */
  public record Saved(
      Map<String, Body.Saved> bodies,
      Map<String, Report> reports,
      Map<String, Long> legs,
      Map<String, CommandIssued> commands,
      double tolerance,
      double lag) {}

  /** A robot's latest position, and whether that lay outside all that it held while it stood. */
  record Report(double time, Point at, boolean elsewhere) {}

  private final Mission mission;
  private final Reservations reservations;
  private final Map<String, Body> bodies = new LinkedHashMap<>();
  private final Map<String, Report> reports = new LinkedHashMap<>();
  private final Map<String, Long> legs = new LinkedHashMap<>();

  /** The moves and holds that have not ended. */
  private final Map<String, CommandIssued> commands = new LinkedHashMap<>();

  private double tolerance;
  private double lag;

  /** The tolerance holds until a plan gives another. */
  public PassageOrder(Mission mission, double tolerance) {
    this.mission = mission;
    this.tolerance = tolerance;
    reservations = new Reservations(mission.workspace().bounds(), mission.largestRadius());
    mission.robots().values().forEach(this::add);
  }

  public Reservations reservations() {
    return reservations;
  }

  public Collection<Body> bodies() {
    return Collections.unmodifiableCollection(bodies.values());
  }

  public boolean has(String robot) {
    return bodies.containsKey(robot);
  }

  public Body body(String robot) {
    return requireNonNull(bodies.get(robot), robot);
  }

  /** The leg that its trip was planned for. */
  public long legOf(String robot) {
    return legs.getOrDefault(robot, Order.Move.STEP_ASIDE);
  }

  public boolean isMoving(String robot) {
    CommandIssued command = commands.get(robot);
    return command != null && command.order() instanceof Order.Move;
  }

  /** Where it stands, if that is beyond the tolerance of all that it holds. */
  public Optional<Point> elsewhere(String robot) {
    return Optional.ofNullable(reports.get(robot)).filter(Report::elsewhere).map(Report::at);
  }

  /** The time in the timetable that the fleet has got to. */
  public double timeAt(double now) {
    return now - lag;
  }

  public void add(Robot robot) {
    if (mission.isInTraffic(robot) && !has(robot.name())) {
      bodies.put(robot.name(), new Body(robot.name(), robot.radius(), robot.at(), reservations));
    }
  }

  public void apply(TrafficPlanned planned) {
    tolerance = planned.tolerance();
    for (Trip trip : planned.trips()) {
      Body body = body(trip.robot());
      begin(body, trip.start(), trip.from());
      body.append(Piece.of(body.grantEnd(), trip.runs()));
      body.stayFor(trip.stay());
      legs.put(trip.robot(), trip.leg());
      if (trip.start() == Trip.Start.FROM_REST) {
        reports.computeIfPresent(
            trip.robot(), (robot, last) -> new Report(last.time(), last.at(), false));
      }
    }
  }

  /** Drops what a trip with this start replaces. */
  public static void begin(Body body, Trip.Start start, Point from) {
    switch (start) {
      case ONWARD -> body.cut(body.presence());
      case FROM_REST -> body.restart(from);
      case STRANDED -> body.cut(Body.Presence.STRANDED);
      case ABSENT -> body.cut(Body.Presence.ABSENT);
    }
  }

  public void apply(CommandIssued command) {
    Body body = bodies.get(command.robot());
    if (body == null) {
      return;
    }
    if (command.order() instanceof Order.Move move) {
      if (isMoving(command.robot())) {
        Grants.releaseUpToLastStraight(body);
      }
      if (!body.grantUpTo(move.goal())) {
        throw new IllegalStateException(
            "command " + command.id() + " leads off the trip of " + command.robot());
      }
    }
    boolean mayMove =
        command.order().match(move -> true, work -> false, hold -> true, finish -> true);
    commands.compute(command.robot(), (robot, old) -> mayMove ? command : null);
  }

  public void apply(CommandReported report) {
    CommandIssued command = commands.get(report.robot());
    boolean done = report.outcome() == CommandReported.Outcome.DONE;
    if (command == null
        || command.id() != report.id()
        || report.outcome() == CommandReported.Outcome.ACCEPTED
        || (!done && !isMoving(report.robot()))) {
      return;
    }
    Body body = body(report.robot());
    if (done && isMoving(report.robot()) && report.at().distanceTo(body.grantEnd()) <= tolerance) {
      Grants.arrived(body);
      noteLag(body, report.time());
    }
    commands.remove(report.robot());
    Report last = reports.get(report.robot());
    stands(body, last == null ? report.time() : Math.max(last.time(), report.time()), report.at());
  }

  public void apply(RobotsMoved.Fix fix) {
    Body body = bodies.get(fix.robot());
    Report last = reports.get(fix.robot());
    if (body == null || (last != null && fix.time() < last.time())) {
      return;
    }
    boolean standing = !commands.containsKey(fix.robot());
    if (!standing) {
      double before = body.timeAtPlace();
      Grants.seen(body, fix.at(), tolerance);
      if (body.timeAtPlace() > before) {
        noteLag(body, fix.time());
      }
    }
    reports.put(
        fix.robot(),
        new Report(
            fix.time(), fix.at(), standing && fix.at().distanceTo(body.place()) > tolerance));
  }

  /** The robot must be one that cannot move. */
  public void apply(RobotPlaced placed) {
    Point at = placed.at();
    if (has(placed.robot()) && at != null) {
      commands.remove(placed.robot());
      reports.put(placed.robot(), new Report(placed.time(), at, true));
    }
  }

  private void stands(Body body, double time, Point at) {
    reports.put(body.name(), new Report(time, at, !Grants.stopped(body, at, tolerance)));
  }

  private void noteLag(Body body, double time) {
    if (Double.isFinite(body.timeAtPlace())) {
      lag += (time - body.timeAtPlace() - lag) / Math.min(REPORTS_AVERAGED, commands.size());
    }
  }

  /** Valid until the next event. */
  public Saved save() {
    Map<String, Body.Saved> saved = new LinkedHashMap<>();
    bodies.forEach((robot, body) -> saved.put(robot, body.save()));
    return new Saved(saved, reports, legs, commands, tolerance, lag);
  }

  /** Every spare must have been added. */
  public void load(Saved saved) {
    saved.bodies().forEach((robot, body) -> body(robot).load(body));
    reports.putAll(saved.reports());
    legs.putAll(saved.legs());
    commands.putAll(saved.commands());
    tolerance = saved.tolerance();
    lag = saved.lag();
  }
}
