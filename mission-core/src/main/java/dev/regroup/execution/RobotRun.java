package dev.regroup.execution;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Leg;
import dev.regroup.event.Order;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Robot;
import dev.regroup.state.Agenda;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What execution knows of one robot: its legs ahead, its command, and where it is. */
final class RobotRun {
  static final int TRIES = 3;
  private static final double SECONDS_BETWEEN_TRIES = 1;

  /**
   * Work that was commanded and has not been broken off. It has not ended before the robot says.
   */
  record Shift(int step, String task, double issuedAt, double plannedEnd, double endedAt) {}

  final Robot robot;
  final Deque<Leg> legs = new ArrayDeque<>();
  List<Leg> round = List.of();
  Point at;
  double seenAt = Double.NEGATIVE_INFINITY;

  /** The command that has not ended yet. */
  @Nullable CommandIssued command;

  @Nullable Shift shift;

  /** The goal of the last move, if it got there. */
  @Nullable Point reached;

  /** Whether it must be stopped before its place can be trusted. */
  boolean adrift;

  boolean dismissed;
  double healthChangedAt = Double.NEGATIVE_INFINITY;
  int failures;
  String failedSkill = Robot.MOVE;
  String failure = "";
  double retryAt = Double.NEGATIVE_INFINITY;

  private final Set<String> lacking = new HashSet<>();
  private long lastLeg = -1;

  RobotRun(Robot robot) {
    this.robot = robot;
    at = robot.at();
  }

  String name() {
    return robot.name();
  }

  boolean has(String skill) {
    return !lacking.contains(skill) && robot.skills().contains(skill);
  }

  boolean isUnder(Class<? extends Order> kind) {
    return command != null && kind.isInstance(command.order());
  }

  /** Starts on new legs. If it is already on one of them, those that led up to it are behind it. */
  void follow(List<Leg> fresh, Agenda agenda) {
    int current = 0;
    for (int i = 0; i < fresh.size(); i++) {
      Leg leg = fresh.get(i);
      if (leg.id() == lastLeg) {
        current = i;
        break;
      } else if (leg.task() != null && agenda.isDue(leg.step())) {
        break;
      }
    }
    legs.clear();
    legs.addAll(fresh.subList(current, fresh.size()));
  }

  void startRound() {
    legs.clear();
    legs.addAll(round);
    lastLeg = -1;
  }

  void commanded(CommandIssued issued) {
    command = issued;
    shift = null;
    if (issued.order() instanceof Order.Move move) {
      reached = null;
      lastLeg = move.leg();
      if (legs.stream().anyMatch(leg -> leg.id() == move.leg())) {
        while (legs.element().id() != move.leg()) {
          legs.remove();
        }
      }
    } else if (issued.order() instanceof Order.Work work) {
      shift =
          new Shift(
              work.step(),
              work.task(),
              issued.time(),
              issued.time() + work.delay() + work.duration(),
              Double.POSITIVE_INFINITY);
    }
    dismissed |= issued.order() instanceof Order.Finish;
  }

  void succeeded(Order order, double time) {
    command = null;
    adrift = false;
    if (order instanceof Order.Move move) {
      reached = move.route().get(move.route().size() - 1);
    } else if (shift != null) {
      shift = new Shift(shift.step(), shift.task(), shift.issuedAt(), shift.plannedEnd(), time);
    }
    // A failed task is followed by moves and holds that prove nothing about its skill.
    if (!(order instanceof Order.Hold) && failedSkill.equals(skillOf(order))) {
      failures = 0;
    }
  }

  void failed(Order order, double time, String why) {
    command = null;
    shift = null;
    adrift = order instanceof Order.Hold;
    failures = (failedSkill.equals(skillOf(order)) ? failures : 0) + 1;
    failedSkill = skillOf(order);
    failure = why;
    retryAt = time + SECONDS_BETWEEN_TRIES;
  }

  void healthChanged(HealthChanged change) {
    healthChangedAt = Math.max(healthChangedAt, change.time());
    change.lost().forEach(this::giveUp);
    change.restored().forEach(lacking::remove);
    if (!change.restored().isEmpty() && isUnder(Order.Hold.class)) {
      // It may never have heard that command.
      command = null;
      adrift = true;
    }
  }

  void giveUp(String skill) {
    lacking.add(skill);
    if (failedSkill.equals(skill)) {
      failures = 0;
      retryAt = Double.NEGATIVE_INFINITY;
    }
  }

  private static String skillOf(Order order) {
    return order instanceof Order.Work work ? work.skill() : Robot.MOVE;
  }
}
