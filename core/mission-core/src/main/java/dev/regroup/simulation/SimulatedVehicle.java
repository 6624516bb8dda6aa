package dev.regroup.simulation;

import static java.util.Objects.requireNonNull;

import dev.regroup.driver.Injection;
import dev.regroup.driver.SkillReport;
import dev.regroup.driver.StatusReport;
import dev.regroup.driver.StatusReport.Acknowledgement;
import dev.regroup.driver.Uplink;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.Order;
import dev.regroup.event.RobotsMoved;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polylines;
import dev.regroup.mission.Robot;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A simulated robot with its radio and its faults. It knows only its commands. */
@API(status = API.Status.INTERNAL)
public final class SimulatedVehicle {
  /** Seconds of the mission between its routine reports. */
  public static final double REPORT_EVERY = 0.5;

  private final Robot robot;
  private final ReportBuffer radio;
  private final RobotFaults faults;

  /** Null until it is switched on. Faults that fall before then leave only their mark. */
  private @Nullable SimulatedRobot body;

  private final Uplink uplink;

  private long lastCommand = -1;
  private @Nullable CommandReported lastAnswer;

  // The body has a clock of its own, which runs slow when the robot does.
  private double pace = 1;
  private double pacedSince;
  private double bodyTimeThen;

  public SimulatedVehicle(Robot robot, RobotFaults faults, Uplink uplink) {
    this.robot = robot;
    radio = new ReportBuffer(uplink);
    this.uplink = uplink;
    this.faults = faults;
  }

  /** Starts at a place, and says how it is in case a report was lost in a crash. */
  public void switchOn(Point at, double level, double now, Collection<String> believedLost) {
    body = new SimulatedRobot(robot, at, now);
    body.setLevel(level);
    pacedSince = now;
    bodyTimeThen = now;
    body.lose(faults.lost(), now);
    List<String> restored = new ArrayList<>(believedLost);
    restored.removeAll(faults.lost());
    reportChange(restored, now, false);
  }

  public double nextEventAt() {
    return body == null ? Double.POSITIVE_INFINITY : missionTime(body.nextEventAt());
  }

  public void advanceTo(double now) {
    if (body != null) {
      // Rounding between the clocks must not leave an event that is due undone.
      double until =
          nextEventAt() <= now ? Math.max(bodyTime(now), body.nextEventAt()) : bodyTime(now);
      send(body, body.advanceTo(until));
    }
  }

  /** When it will be so many metres before the end of its route; infinite if it has none. */
  double timeBeforeEnd(double metres) {
    return missionTime(body().timeBeforeEnd(metres));
  }

  /** It stops moving for so long, but goes on with any work. */
  void stall(double seconds, double now) {
    send(body(), body().stall(seconds, bodyTime(now)));
  }

  SimulatedRobot body() {
    return requireNonNull(body);
  }

  /** Goes on with a predecessor's command: work starts over, and a route from where it stands. */
  public void resume(CommandIssued command, double now) {
    Order rest = command.order().match(this::restOf, work -> work, hold -> hold, finish -> finish);
    obey(
        new CommandIssued(command.time(), command.id(), robot.name(), command.revision(), rest),
        now);
  }

  private Order restOf(Order.Move move) {
    Point at = body().position();
    List<Point> route = new ArrayList<>(List.of(at));
    route.addAll(Polylines.ahead(move.route(), at));
    return new Order.Move(move.leg(), route, move.speed());
  }

  public void obey(CommandIssued command, double now) {
    if (body == null || !radio.isOn() || faults.dropsCommands()) {
      return;
    }
    advanceTo(now);
    if (command.id() > lastCommand) {
      lastCommand = command.id();
      send(body, body.obey(command, bodyTime(now)));
      if (command.order() instanceof Order.Work work && faults.failsTask(work.task())) {
        send(body, body.fail("the work cannot be done", bodyTime(now)));
      }
    } else if (lastAnswer != null && lastAnswer.id() == command.id()) {
      radio.send(acknowledgement(lastAnswer, body.position(), now));
    }
  }

  /** It is carried, or it reboots. */
  public void strike(Injection injection, double now) {
    advanceTo(now);
    Point place = injection.at();
    if (body != null && place != null) {
      body.carryTo(place, bodyTime(now));
      send(body, List.of());
    } else if (body != null) {
      body.forget(bodyTime(now));
      send(body, List.of());
      uplink.restarted(robot.name(), now);
    }
  }

  /** The routine report. */
  public void report(double now) {
    advanceTo(now);
    if (body != null && radio.isOn()) {
      radio.send(
          new StatusReport(
              robot.name(),
              now,
              faults.claimed(body.position()),
              false,
              faults.failing(now),
              body.level(),
              null));
    }
  }

  /** Acts out a change that was made to its faults. */
  public void changed(List<String> lose, List<String> restore, double now, boolean injected) {
    advanceTo(now);

    if (body != null) {
      body.restore(restore, bodyTime(now));
      List<CommandReported> failures = body.lose(lose, bodyTime(now));
      reportChange(restore.stream().filter(skill -> !lose.contains(skill)).toList(), now, injected);
      send(body, failures);
    }
  }

  /** Brings its pace and its radio in line with its faults, and reports its skills. */
  private void reportChange(List<String> restored, double now, boolean injected) {
    bodyTimeThen = bodyTime(now);
    pacedSince = now;
    pace = faults.pace();
    body().obstruct(faults.obstruction().orElse(null), bodyTimeThen);
    faults.takeCharge().ifPresent(body()::setLevel);
    radio.turn(!faults.silent());
    if ((robot.radius() > 0 || !faults.kept().isEmpty())
        && !(faults.lost().isEmpty() && restored.isEmpty())) {
      Point at = body().position();
      radio.send(new SkillReport(robot.name(), now, faults.lost(), restored, at, injected));
    }
  }

  /** Sends the corners of its path and its answers to commands, in order of time. */
  private void send(SimulatedRobot from, List<CommandReported> answers) {
    List<StatusReport> reports = new ArrayList<>();
    for (RobotsMoved.Fix corner : from.takeTrail()) {
      double time = missionTime(corner.time());
      reports.add(
          new StatusReport(
              robot.name(),
              time,
              faults.claimed(corner.at()),
              true,
              faults.failing(time),
              null,
              null));
    }
    for (CommandReported answer : answers) {
      reports.add(acknowledgement(answer, answer.at(), missionTime(answer.time())));
      lastAnswer = answer;
    }
    reports.sort(Comparator.comparingDouble(StatusReport::time));
    reports.forEach(radio::send);
  }

  private StatusReport acknowledgement(CommandReported answer, Point at, double time) {
    Acknowledgement sent = new Acknowledgement(answer.id(), answer.outcome(), answer.detail());
    return new StatusReport(
        robot.name(), time, faults.claimed(at), false, faults.failing(time), body().level(), sent);
  }

  private double bodyTime(double missionTime) {
    return pace == 1 && bodyTimeThen == pacedSince
        ? missionTime
        : bodyTimeThen + (missionTime - pacedSince) * pace;
  }

  private double missionTime(double bodyTime) {
    return pace == 1 && bodyTimeThen == pacedSince
        ? bodyTime
        : pacedSince + (bodyTime - bodyTimeThen) / pace;
  }
}
