package dev.regroup.execution;

import dev.regroup.event.Progress;
import dev.regroup.event.RuleBroken;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Rule;
import dev.regroup.state.LegRules;
import dev.regroup.state.Rulebook;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Sees from reported positions which rules hold. A rule in force counts as broken only beyond the
 * tolerance; any other at the first doubt, since that merely closes a way to finish.
 */
final class RuleWatch {
  /** Work on a region's very edge is in it. */
  private static final double EDGE = 2e-3;

  private record Sighting(String robot, double depth) {}

  private final Board board;
  private final Rulebook rulebook;
  private final LegRules leg;

  /** How deep each robot is that is in a rule's region now, or for a skill, works there. */
  private final Map<Rule, Map<String, Double>> inside = new LinkedHashMap<>();

  private final Map<Rule, Sighting> deepestInLeg = new LinkedHashMap<>();
  private double legStart;

  RuleWatch(Board board) {
    this.board = board;
    rulebook = new Rulebook(board.mission);
    leg = new LegRules(board.mission, rulebook);
    board.robots.values().forEach(run -> look(run, run.at, 0));
  }

  void apply(Progress progress) {
    leg.apply(progress);
    if (progress instanceof StepFinished step) {
      legStart = step.time();
      deepestInLeg.clear();
      inside.forEach((rule, robots) -> robots.forEach((robot, depth) -> sight(rule, robot, depth)));
    }
  }

  /** Looks at a robot that has come straight from a point, or whose work or health has changed. */
  void look(RobotRun run, Point from, double time) {
    for (Rule rule : rulebook.binding(run.robot)) {
      Shape region = board.mission.workspace().region(rule.region());
      boolean applies = rule.keepsOut() ? run.has(Robot.MOVE) : isApplying(run, rule.skill());
      double depth = region.depth(run.at) + (rule.keepsOut() ? 0 : EDGE);
      boolean isInside = applies && depth > LegRules.INSIDE;
      if (isInside) {
        inside.computeIfAbsent(rule, unused -> new LinkedHashMap<>()).put(run.name(), depth);
      } else if (inside.containsKey(rule)) {
        inside.get(rule).remove(run.name());
      }
      // A straight line between two reports can cut a corner that the robot went round.
      boolean mayHavePassed =
          applies && rule.keepsOut() && region.deepest(from, run.at) > LegRules.INSIDE;
      if (time >= legStart && (isInside || mayHavePassed)) {
        sight(rule, run.name(), depth);
      }
    }
  }

  void reportBreaches(Outbox outbox) {
    deepestInLeg.forEach(
        (rule, sighting) -> {
          boolean inForce = board.agenda.rulesInForce().contains(rule.name());
          if (!leg.broken().contains(rule.name())
              && (!inForce || sighting.depth() > board.tolerance)) {
            outbox.events.add(new RuleBroken(outbox.now, rule.name(), sighting.robot(), inForce));
          }
        });
  }

  /** The robots in regions that the step would newly bar. */
  Set<RobotRun> inTheWayOf(Step step) {
    Set<RobotRun> robots = new LinkedHashSet<>();
    for (String name : step.rules().atInstant()) {
      Rule rule = board.mission.rule(name);
      inside
          .getOrDefault(rule, Map.of())
          .forEach(
              (robot, depth) -> {
                if (rule.keepsOut() && depth > board.tolerance) {
                  robots.add(board.robot(robot));
                }
              });
    }
    return robots;
  }

  List<String> brokenAt(Step step) {
    List<String> broken = new ArrayList<>();
    inside.forEach(
        (rule, robots) -> {
          boolean needed =
              board.agenda.rulesInForce().contains(rule.name())
                  || step.rules().atInstant().contains(rule.name());
          if (robots.values().stream().anyMatch(depth -> !needed || depth > board.tolerance)) {
            broken.add(rule.name());
          }
        });
    Collections.sort(broken);
    return List.copyOf(broken);
  }

  private boolean isApplying(RobotRun run, String skill) {
    return run.shift != null && board.mission.task(run.shift.task()).skill().equals(skill);
  }

  private void sight(Rule rule, String robot, double depth) {
    deepestInLeg.merge(
        rule,
        new Sighting(robot, depth),
        (old, fresh) -> fresh.depth() > old.depth() ? fresh : old);
  }
}
