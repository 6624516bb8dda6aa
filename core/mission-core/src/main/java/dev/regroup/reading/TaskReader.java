package dev.regroup.reading;

import dev.regroup.geometry.Shape;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Task;
import dev.regroup.routing.LaneGraph;
import dev.regroup.text.PlainText;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads tasks and avoid rules, which both name a skill, a region and perhaps a robot. */
final class TaskReader {
  static final List<String> TASK_KEYS =
      List.of("skill", "region", "penalty", "robot", "duration", "sameRobotAs");
  static final List<String> RULE_KEYS = List.of("robot", "region", "team", "skill");

  private static final int LONGEST_RELAY = 100;

  private final Findings findings;
  private final Values values;
  private final Map<String, Shape> regions;
  private final @Nullable LaneGraph lanes;
  private final Map<String, Robot> robots;
  private final Set<String> fleetSkills = new LinkedHashSet<>();
  private final Set<String> knownSkills = new LinkedHashSet<>();

  TaskReader(
      Findings findings,
      Map<String, Shape> regions,
      Map<String, Robot> robots,
      @Nullable LaneGraph lanes) {
    this.lanes = lanes;
    this.findings = findings;
    this.values = new Values(findings);
    this.regions = regions;
    this.robots = robots;
    robots.values().forEach(robot -> fleetSkills.addAll(robot.skills()));
    knownSkills.addAll(fleetSkills);
    knownSkills.add(Robot.MOVE);
  }

  /** Lets later rules name a skill that only an earlier task has. */
  void know(Collection<Task> earlier) {
    earlier.forEach(task -> knownSkills.add(task.skill()));
  }

  /**
   * A drop's pick is among the same entries, since a load that was picked up earlier is not known.
   */
  Map<String, Task> tasks(Collection<Values.Named> entries) {
    Map<String, Task> tasks = new LinkedHashMap<>();
    Set<String> names =
        entries.stream()
            .map(Values.Named::name)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    entries.forEach(entry -> tasks.put(entry.name(), task(entry.name(), entry.value(), names)));
    for (Values.Named entry : entries) {
      Task earlier = tasks.get(entry.name());
      for (int steps = 0; earlier != null && earlier.sameRobotAs() != null; steps++) {
        if (steps == LONGEST_RELAY || earlier.sameRobotAs().equals(entry.name())) {
          findings.error(
              entry.value(),
              "'sameRobotAs' must lead from "
                  + PlainText.quoted(entry.name())
                  + " back to a first pick, within "
                  + LONGEST_RELAY
                  + " tasks");
          break;
        }
        earlier = tasks.get(earlier.sameRobotAs());
      }
    }
    return Collections.unmodifiableMap(tasks);
  }

  private Task task(String name, Node node, Set<String> picks) {
    Fields fields = new Fields(findings, node, "a task", TASK_KEYS);
    String skill = skill(fields.required("skill"));
    String robot = robot(fields);
    Robot first = robot == null ? null : robots.get(robot);
    if (first != null && !first.skills().contains(skill) && fleetSkills.contains(skill)) {
      findings.warn(
          node,
          "task %s is first assigned to %s, which lacks the skill %s"
              .formatted(
                  PlainText.quoted(name), PlainText.quoted(first.name()), PlainText.quoted(skill)));
    }
    Node duration = fields.optional("duration");
    Node pick = fields.limit("sameRobotAs", "any robot may do the task, with or without a load");
    return new Task(
        name,
        skill,
        site(fields.required("region"), skill),
        robot,
        penalty(fields.required("penalty")),
        duration == null ? 1 : values.positive(duration, "the duration"),
        pick == null ? null : values.reference(pick, "task", picks));
  }

  /** Call after the tasks. A misspelt team would bind nobody, so an unknown skill is an error. */
  Map<String, Rule> rules(Collection<Values.Named> entries) {
    Map<String, Rule> rules = new LinkedHashMap<>();
    entries.forEach(entry -> rules.put(entry.name(), rule(entry.name(), entry.value())));
    return Collections.unmodifiableMap(rules);
  }

  private Rule rule(String name, Node node) {
    Fields fields = new Fields(findings, node, "an avoid rule", RULE_KEYS);
    fields.requireEither("robot", "team");
    Node team = fields.optional("team");
    Node skill = fields.optional("skill");
    return new Rule(
        name,
        robot(fields),
        team == null ? null : values.reference(team, "team skill", knownSkills),
        skill == null ? Robot.MOVE : values.reference(skill, "skill", knownSkills),
        values.reference(fields.required("region"), "region", regions.keySet()));
  }

  /** A spare may yet bring a skill that no robot has. */
  String skill(@Nullable Node node) {
    String skill = values.name(node);
    if (node != null && knownSkills.add(skill) && knownSkills.size() < Limits.SKILLS_PER_ROBOT) {
      findings.warn(
          node,
          "no robot has the skill " + PlainText.quoted(skill) + NearMiss.hint(skill, fleetSkills));
    }
    return skill;
  }

  /** A robot that never moves works where it stands, also off the lanes. */
  String site(@Nullable Node node, String skill) {
    String name = values.reference(node, "region", regions.keySet());
    Shape region = regions.get(name);
    if (node != null
        && lanes != null
        && region != null
        && Double.isFinite(region.center().x() + region.center().y())
        && Double.isFinite(region.depth(region.center()))
        && lanes.nodesIn(region).isEmpty()
        && robots.values().stream()
            .noneMatch(
                robot ->
                    robot.speed() == 0
                        && robot.skills().contains(skill)
                        && region.depth(robot.at()) >= 0)) {
      findings.error(
          node,
          "the region "
              + PlainText.quoted(name)
              + " holds no node of the lanes, and a task is done at a node");
    }
    return name;
  }

  private @Nullable String robot(Fields fields) {
    if (fields.written("robot") instanceof Node.Scalar scalar
        && scalar.isNull()
        && robots.containsKey(scalar.text())) {
      findings.error(scalar, "without quotes, " + scalar.text() + " means no robot at all");
    }
    Node robot = fields.optional("robot");
    return robot == null ? null : values.reference(robot, "robot", robots.keySet());
  }

  private double penalty(@Nullable Node node) {
    if (node instanceof Node.Scalar scalar
        && !scalar.isNull()
        && Character.isLetter(scalar.text().isEmpty() ? ' ' : scalar.text().charAt(0))) {
      if (!scalar.text().strip().equalsIgnoreCase("required")) {
        findings.error(
            node,
            "the penalty must be a positive number or 'required', but is " + node.described());
      }
      return Task.REQUIRED;
    }
    return values.positive(node, "the penalty");
  }
}
