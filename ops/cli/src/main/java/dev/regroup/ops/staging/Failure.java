package dev.regroup.ops.staging;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.regroup.mission.Fault;
import dev.regroup.mission.Mission;
import dev.regroup.text.PlainText;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One robot loses one skill, or all.
 *
 * @param skill null for all
 * @param seconds until it is mended; infinite for never
 */
record Failure(String robot, @Nullable String skill, double time, double seconds) {
  Failure(String robot, @Nullable String skill, double time) {
    this(robot, skill, time, Double.POSITIVE_INFINITY);
  }

  /** The loss, and any repair, as a mission would script them. */
  Stream<Fault> faults(Mission mission) {
    return Stream.of(
            new Fault(null, time, robot, skills(mission), List.of(), 0),
            new Fault(null, time + seconds, robot, List.of(), skills(mission), 0))
        .filter(fault -> Double.isFinite(fault.delay()));
  }

  void addTo(ArrayNode faults) {
    String skills = Objects.requireNonNullElse(skill, "all");
    faults.addObject().put("time", time).put("robot", robot).put("lose", skills);
    if (Double.isFinite(seconds)) {
      faults.addObject().put("time", time + seconds).put("robot", robot).put("restore", skills);
    }
  }

  List<String> skills(Mission mission) {
    return skill == null ? mission.robot(robot).skills() : List.of(skill);
  }

  @Override
  public String toString() {
    return robot
        + " loses "
        + (skill == null ? "all" : skill)
        + (time == 0 ? "" : " at " + PlainText.number(time, 3) + " s")
        + (Double.isFinite(seconds) ? " for " + PlainText.number(seconds) + " s" : "");
  }
}
