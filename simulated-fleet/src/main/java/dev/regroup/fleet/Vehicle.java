package dev.regroup.fleet;

import static java.util.Objects.requireNonNull;

import dev.regroup.avro.Acknowledgement;
import dev.regroup.avro.HealthReport;
import dev.regroup.avro.OutcomeData;
import dev.regroup.avro.Telemetry;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.RobotsMoved;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Robot;
import dev.regroup.schemas.driver.Uplink;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Entry.Injection;
import dev.regroup.schemas.log.ToAvro;
import dev.regroup.simulation.SimulatedRobot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A simulated robot with its radio and its faults. It knows only its commands. */
final class Vehicle {
  private final Robot robot;
  private final Radio radio;
  private final Ailments ailments;

  /** Null until it is switched on. Faults that fall before then leave only their mark. */
  private @Nullable SimulatedRobot body;

  private long lastCommand = -1;
  private @Nullable CommandReported lastWord;

  // The body has a clock of its own, which runs slow when the robot does.
  private double pace = 1;
  private double pacedSince;
  private double bodyTimeThen;

  Vehicle(Robot robot, Uplink uplink) {
    this.robot = robot;
    radio = new Radio(uplink);
    ailments = new Ailments(robot.skills());
  }

  List<String> lost() {
    return ailments.lost();
  }

  /** Starts at a place, and says how it is in case a report was lost in a crash. */
  void switchOn(Point at, double now, List<String> believedLost) {
    body = new SimulatedRobot(robot, at, now);
    pacedSince = now;
    bodyTimeThen = now;
    body.lose(lost(), now);
    List<String> mended = new ArrayList<>(believedLost);
    mended.removeAll(lost());
    settle(mended, now, false);
  }

  double nextEventAt() {
    return body == null ? Double.POSITIVE_INFINITY : missionTime(body.nextEventAt());
  }

  void advanceTo(double now) {
    if (body != null) {
      // Rounding between the clocks must not leave an event that is due undone.
      double until =
          nextEventAt() <= now ? Math.max(bodyTime(now), body.nextEventAt()) : bodyTime(now);
      tell(body, body.advanceTo(until));
    }
  }

  void obey(CommandIssued command, double now) {
    if (body == null || !radio.isOn() || ailments.dropsCommands()) {
      return;
    }
    advanceTo(now);
    if (command.id() > lastCommand) {
      lastCommand = command.id();
      tell(body, body.obey(command, bodyTime(now)));
    } else if (lastWord != null && lastWord.id() == command.id()) {
      radio.send(acknowledgement(lastWord, body.position(), now));
    }
  }

  /** The routine report. */
  void report(double now) {
    advanceTo(now);
    if (body != null && radio.isOn()) {
      Telemetry report = telemetry(body.position(), now);
      report.setBattery(ailments.battery());
      radio.send(report);
    }
  }

  void change(List<String> lose, List<String> restore, double now, boolean injected) {
    advanceTo(now);
    ailments.change(lose, restore);
    if (body != null) {
      body.restore(restore, bodyTime(now));
      List<CommandReported> failures = body.lose(lose, bodyTime(now));
      settle(restore.stream().filter(skill -> !lose.contains(skill)).toList(), now, injected);
      tell(body, failures);
    }
  }

  void begin(Injection injection, double now) {
    advanceTo(now);
    List<String> skills = ailments.spelledOut(injection.skills());
    switch (injection.kind()) {
      case LOSE -> change(skills, List.of(), now, true);
      case RESTORE -> {
        if (injection.skills().contains(Entry.ALL_SKILLS)) {
          ailments.endAll();
        }
        change(List.of(), skills, now, true);
      }
      case SILENCE, FLAP, DRAIN, SLOW, DROP_COMMANDS -> {
        ailments.begin(injection);
        change(List.of(), List.of(), now, true);
      }
    }
  }

  void end(Injection injection, double now) {
    advanceTo(now);
    ailments.end(injection);
    List<String> mended = new ArrayList<>();
    if (injection.kind() == Injection.Kind.LOSE) {
      mended.addAll(ailments.spelledOut(injection.skills()));
    } else if (injection.kind() == Injection.Kind.DROP_COMMANDS) {
      // It may have been given up for lost, and would get no further command to answer.
      mended.addAll(robot.skills());
      mended.removeAll(lost());
    }
    change(List.of(), mended, now, true);
  }

  /** Brings its pace and its radio in line with its faults, and reports its skills. */
  private void settle(List<String> mended, double now, boolean injected) {
    bodyTimeThen = bodyTime(now);
    pacedSince = now;
    pace = ailments.pace();
    radio.turn(!ailments.silent());
    boolean dead = lost().size() == robot.skills().size();
    if (!dead && !(lost().isEmpty() && mended.isEmpty())) {
      Point at = requireNonNull(body).position();
      radio.send(
          new HealthReport(
              robot.name(), null, now, 0L, "", 0L, lost(), mended, ToAvro.point(at), injected));
    }
  }

  /** Sends the corners of its path and its words on commands, in order of time. */
  private void tell(SimulatedRobot from, List<CommandReported> words) {
    List<Telemetry> reports = new ArrayList<>();
    for (RobotsMoved.Fix corner : from.takeTrail()) {
      Telemetry report = telemetry(corner.at(), missionTime(corner.time()));
      report.setCorner(true);
      reports.add(report);
    }
    for (CommandReported word : words) {
      reports.add(acknowledgement(word, word.at(), missionTime(word.time())));
      lastWord = word;
    }
    reports.sort(Comparator.comparingDouble(Telemetry::getMissionTime));
    reports.forEach(radio::send);
  }

  private Telemetry acknowledgement(CommandReported word, Point at, double time) {
    Telemetry report = telemetry(at, time);
    report.setAcknowledgement(
        new Acknowledgement(word.id(), OutcomeData.valueOf(word.outcome().name()), word.detail()));
    return report;
  }

  private Telemetry telemetry(Point at, double time) {
    Telemetry report = new Telemetry();
    report.setRobot(robot.name());
    report.setMissionTime(time);
    report.setPosition(ToAvro.point(at));
    report.setFailing(ailments.failing(time));
    return report;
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
