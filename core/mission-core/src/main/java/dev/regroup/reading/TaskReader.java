package dev.regroup.reading;

import dev.regroup.geometry.Shape;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Task;
import dev.regroup.routing.LaneGraph;
import dev.regroup.text.PlainText;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads tasks and avoid rules, which both name a skill, a region and perhaps a robot. */
final class TaskReader {
  static final List<String> TASK_KEYS = List.of("skill", "region", "penalty", "robot", "duration");
  static final List<String> RULE_KEYS = List.of("robot", "region", "team", "skill");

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

  Task task(String name, Node node) {
    Fields fields = new Fields(findings, node, "a task", TASK_KEYS);
    Node skillNode = fields.required("skill");
    String skill = values.name(skillNode);
    String robot = robot(fields);
    Robot first = robot == null ? null : robots.get(robot);
    if (skillNode != null
        && knownSkills.add(skill)
        && knownSkills.size() < Limits.SKILLS_PER_ROBOT) {
      findings.warn(
          skillNode,
          "no robot has the skill " + PlainText.quoted(skill) + NearMiss.hint(skill, fleetSkills));
    } else if (first != null && !first.skills().contains(skill) && fleetSkills.contains(skill)) {
      findings.warn(
          node,
          "task %s is first assigned to %s, which lacks the skill %s"
              .formatted(
                  PlainText.quoted(name), PlainText.quoted(first.name()), PlainText.quoted(skill)));
    }
    Node duration = fields.optional("duration");
    return new Task(
        name,
        skill,
        site(fields.required("region"), skill),
        robot,
        penalty(fields.required("penalty")),
        duration == null ? 1 : values.positive(duration, "the duration"));
  }

  /** Call after the tasks. A misspelt team would bind nobody, so an unknown skill is an error. */
  Rule rule(String name, Node node) {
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

  /** A robot that never moves works where it stands, also off the lanes. */
  private String site(@Nullable Node node, String skill) {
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
