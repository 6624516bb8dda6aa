package dev.regroup.reading;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Workspace;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** Reads robots, and checks where they start. */
final class RobotReader {
  static final List<String> KEYS = List.of("at", "speed", "skills");

  /** Rounding must not refuse a robot that stands exactly at the clearance. */
  private static final double SLACK = 1e-9;

  private final Findings findings;
  private final Values values;
  private final Workspace workspace;
  private final STRtree obstacles = new STRtree();

  RobotReader(Findings findings, Workspace workspace) {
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
    Robot robot = new Robot(name, at, Double.isNaN(speed) ? 1 : speed, skills);
    if (place != null && !Double.isNaN(at.x() + at.y())) {
      checkStart(robot, place);
    }
    return robot;
  }

  private void checkStart(Robot robot, Node place) {
    Point at = robot.at();
    Bounds box = workspace.bounds();
    if (at.x() < box.minX() || at.x() > box.maxX() || at.y() < box.minY() || at.y() > box.maxY()) {
      findings.error(place, "robot " + PlainText.quoted(robot.name()) + " starts out of bounds");
    }
    for (Object near : obstacles.query(new Envelope(at.x(), at.x(), at.y(), at.y()))) {
      double depth = requireNonNull(workspace.obstacles().get((String) near)).depth(at);
      if (depth > SLACK || (robot.speed() > 0 && depth + workspace.clearance() > SLACK)) {
        findings.error(
            place,
            "robot %s starts %s the obstacle %s"
                .formatted(
                    PlainText.quoted(robot.name()),
                    depth > SLACK ? "inside" : "within the clearance of",
                    PlainText.quoted((String) near)));
      }
    }
  }
}
