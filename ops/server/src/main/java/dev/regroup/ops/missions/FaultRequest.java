package dev.regroup.ops.missions;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Robot;
import dev.regroup.mission.StagedFault;
import dev.regroup.ops.http.Problem;
import dev.regroup.reading.FaultFiles;
import dev.regroup.reading.InvalidInputException;
import dev.regroup.schemas.log.Entry;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Makes an injection of a request's fault, if the mission's fleet can suffer it. */
final class FaultRequest {
  private FaultRequest() {}

  static Entry.Injection parse(JsonNode body, ActiveMission active, String by) {
    StagedFault fault = read(body, active);
    if (!fault.isPlain() && !active.submission().simulated()) {
      throw Problem.badInput(
          "a real robot can only be made to lose or restore skills, with no duration");
    } else if (!StagedFault.COMMON_KINDS.contains(fault.kind())
        && !active.submission().fleet().equals(Entry.Submission.SIMULATED)) {
      throw Problem.badInput("only the fleet 'simulated' acts " + fault.kind() + " out");
    }
    return new Entry.Injection(
        0,
        Entry.Injection.Kind.valueOf(fault.kind().toUpperCase(Locale.ROOT)),
        fault.robot(),
        fault.skills().isEmpty() ? List.of(Entry.ALL_SKILLS) : fault.skills(),
        fault.amountOrDefault(),
        fault.duration(),
        by,
        fault.task(),
        fault.at());
  }

  private static StagedFault read(JsonNode body, ActiveMission active) {
    Map<String, Robot> robots = new LinkedHashMap<>(active.mission().robots());
    // It may be a spare.
    active
        .robot(body.path("robot").asText().strip())
        .ifPresent(robot -> robots.put(robot.name(), robot));
    try {
      return FaultFiles.requested(robots, active.mission().workspace().bounds(), body.toString());
    } catch (InvalidInputException e) {
      // Its lines and columns are those of the body as it was written again.
      throw Problem.badInput(
          e.problems().stream()
              .map(problem -> problem.message())
              .collect(Collectors.joining("\n")));
    }
  }

  /** A point of the mission's workspace, under the key {@code at}. */
  static Point place(JsonNode at, ActiveMission active) {
    if (!at.isArray() || at.size() != 2 || !at.get(0).isNumber() || !at.get(1).isNumber()) {
      throw Problem.badInput("'at' must be [x, y]");
    }
    Point place = new Point(at.get(0).doubleValue(), at.get(1).doubleValue());
    if (!active.mission().workspace().bounds().contains(place)) {
      throw Problem.badInput("'at' lies out of bounds");
    }
    return place;
  }
}
