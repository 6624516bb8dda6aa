package dev.regroup.reading;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Battery;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Workspace;
import dev.regroup.routing.LaneGraph;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.quadtree.Quadtree;
import org.locationtech.jts.index.strtree.STRtree;

/** Reads robots, and checks where they start. */
final class RobotReader {
  static final List<String> KEYS =
      List.of("at", "speed", "skills", "radius", "capacity", "battery");
  static final List<String> BATTERY_KEYS = List.of("range", "chargeTime", "level");

  /** Rounding must not refuse a robot that stands exactly at the clearance. */
  private static final double SLACK = 1e-9;

  /** A trace is good to a millimetre. */
  private static final double ON_LANE = 1e-3;

  private final Findings findings;
  private final Values values;
  private final Workspace workspace;
  private final STRtree obstacles = new STRtree();
  private final Quadtree bodies = new Quadtree();
  private final @Nullable LaneGraph lanes;
  private final List<String> withoutRadius = new ArrayList<>();

  RobotReader(Findings findings, Workspace workspace, @Nullable LaneGraph lanes) {
    this.lanes = lanes;
    this.findings = findings;
    this.values = new Values(findings);
    this.workspace = workspace;
    workspace
        .obstacles()
        .forEach(
            (name, polygon) -> {
              Envelope box = new Envelope();
              polygon.corners().forEach(corner -> box.expandToInclude(corner.x(), corner.y()));
              box.expandBy(workspace.clearance() > 0 ? workspace.clearance() : 0);
              obstacles.insert(box, name);
            });
  }

  Robot read(String name, Fields fields) {
    Node place = fields.required("at");
    Point at = values.point(place);
    double speed = values.notNegative(fields.required("speed"), "the speed");
    List<String> skills = new ArrayList<>();
    for (Node item : Values.oneOrMany(fields.optional("skills"))) {
      String skill = values.name(item);
      skills.add(skill);
      if (skill.equals(FaultReader.ALL)) {
        findings.error(item, "'all' stands for every skill in a fault, so it cannot name one");
      } else if (skill.contains(",")) {
        findings.error(item, "several skills go in brackets, as in [" + skill + "]");
      } else if (skill.equals(Robot.MOVE) && speed == 0) {
        findings.error(item, "a robot with speed 0 cannot have the skill 'move'");
      } else if (skills.size() == Limits.SKILLS_PER_ROBOT + 1) {
        findings.error(item, "a robot may have at most " + Limits.SKILLS_PER_ROBOT + " skills");
      }
    }
    Node size = fields.limit("radius", "the robot passes through others");
    if (size == null) {
      withoutRadius.add(name);
    }
    double radius = size == null ? 0 : values.notNegative(size, "the radius");
    Robot robot =
        new Robot(
            name,
            at,
            Double.isNaN(speed) ? 1 : speed,
            skills,
            radius > 0 ? radius : 0,
            capacity(fields.optional("capacity")),
            battery(fields.limit("battery", "the robot's range has no limit")));
    if (place != null && !Double.isNaN(at.x() + at.y())) {
      checkStart(robot, place);
    }
    return robot;
  }

  /** No robot that is read may start overlapping this one. */
  void keepClearOf(Robot robot) {
    if (robot.radius() > 0) {
      bodies.insert(bodyOf(robot), robot);
    }
  }

  private static Envelope bodyOf(Robot robot) {
    Envelope body = new Envelope(robot.at().x(), robot.at().x(), robot.at().y(), robot.at().y());
    body.expandBy(robot.radius());
    return body;
  }

  List<String> withoutRadius() {
    return List.copyOf(withoutRadius);
  }

  private int capacity(@Nullable Node node) {
    double capacity = node == null ? 1 : values.notNegative(node, "the capacity");
    if (node != null && capacity > Math.floor(capacity)) {
      findings.error(node, "the capacity counts loads, so it is a whole number");
    }
    return (int) capacity;
  }

  private @Nullable Battery battery(@Nullable Node node) {
    if (node == null) {
      return null;
    }
    Fields fields = new Fields(findings, node, "a battery", BATTERY_KEYS);
    Node share = fields.limit("level", "the battery starts full");
    double level = share == null ? 1 : values.notNegative(share, "the level");
    if (share != null && level > 1) {
      findings.error(share, "the level is a share from 0 to 1, but is " + share.described());
    }
    return new Battery(
        values.positive(fields.required("range"), "the range"),
        values.positive(fields.required("chargeTime"), "the time to charge"),
        level);
  }

  private void checkStart(Robot robot, Node place) {
    Point at = robot.at();
    Bounds box = workspace.bounds();
    if (at.x() < box.minX() || at.x() > box.maxX() || at.y() < box.minY() || at.y() > box.maxY()) {
      findings.error(place, "robot " + PlainText.quoted(robot.name()) + " starts out of bounds");
    }
    Envelope body = bodyOf(robot);
    if (robot.radius() > 0) {
      checkOverlap(robot, body, place);
    }
    if (lanes != null && robot.speed() > 0 && lanes.nearest(at, ON_LANE).isEmpty()) {
      findings.error(
          place,
          "robot "
              + PlainText.quoted(robot.name())
              + " starts off the lanes"
              + lanes
                  .nearest(at, Limits.COORDINATE)
                  .map(
                      near ->
                          "; the nearest point on them is [%s, %s]"
                              .formatted(
                                  PlainText.number(near.x(), 4), PlainText.number(near.y(), 4)))
                  .orElse(""));
    }
    for (Object near : obstacles.query(body)) {
      double depth = requireNonNull(workspace.obstacles().get((String) near)).depth(at);
      if (depth > SLACK
          || (robot.speed() > 0
              && depth + Math.max(workspace.clearance(), robot.radius()) > SLACK)) {
        findings.error(
            place,
            "robot %s starts %s the obstacle %s"
                .formatted(
                    PlainText.quoted(robot.name()),
                    depth > SLACK
                        ? "inside"
                        : robot.radius() > workspace.clearance()
                            ? "within its radius of"
                            : "within the clearance of",
                    PlainText.quoted((String) near)));
      }
    }
  }

  private void checkOverlap(Robot robot, Envelope body, Node place) {
    List<Robot> others = new ArrayList<>();
    bodies.query(body, other -> others.add((Robot) other));
    others.stream()
        .filter(
            other -> other.at().distanceTo(robot.at()) < other.radius() + robot.radius() - SLACK)
        .min(Comparator.comparing(Robot::name))
        .ifPresent(
            other ->
                findings.error(
                    place,
                    "robot %s starts overlapping %s: they are %s m apart, and their radii add up to %s m"
                        .formatted(
                            PlainText.quoted(robot.name()),
                            PlainText.quoted(other.name()),
                            PlainText.number(other.at().distanceTo(robot.at()), 3),
                            PlainText.number(other.radius() + robot.radius(), 3))));
    keepClearOf(robot);
  }
}
