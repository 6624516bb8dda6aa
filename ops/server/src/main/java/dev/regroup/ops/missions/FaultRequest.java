package dev.regroup.ops.missions;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Robot;
import dev.regroup.ops.http.Json;
import dev.regroup.ops.http.Problem;
import dev.regroup.reading.StagedFault;
import dev.regroup.schemas.log.Entry;
import dev.regroup.text.PlainText;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Reads the body of a request to inject a fault. */
final class FaultRequest {
  private static final List<String> KEYS =
      List.of("robot", "lose", "restore", "kind", "skills", "amount", "duration", "task", "at");
  private static final double DAY = 86_400;

  private FaultRequest() {}

  static Entry.Injection parse(JsonNode body, ActiveMission active, String by) {
    Json.requireKeys(body, "a fault", KEYS);
    Robot robot =
        active
            .robot(Json.name(body.path("robot"), "robot"))
            .orElseThrow(
                () ->
                    Problem.badInput(
                        "the mission has no robot "
                            + PlainText.quoted(body.path("robot").asText())));
    List<String> given = Stream.of("lose", "restore", "kind").filter(body::hasNonNull).toList();
    if (given.size() != 1) {
      throw Problem.badInput("a fault has exactly one of 'lose', 'restore' and 'kind'");
    }
    boolean spelledOut = given.get(0).equals("kind");
    if (!spelledOut && body.hasNonNull("skills")) {
      throw Problem.badInput(
          "'skills' goes with 'kind'; '" + given.get(0) + "' names the skills itself");
    }
    Entry.Injection.Kind kind = kindNamed(spelledOut ? body.get("kind").asText() : given.get(0));
    List<String> skills = skills(body, spelledOut ? "skills" : given.get(0), robot);
    double amount =
        switch (kind) {
          case FLAP -> number(body, "amount", 1, 0.01, DAY);
          case DRAIN -> number(body, "amount", 0, 0, 1);
          case SLOW -> number(body, "amount", 0.5, 0.001, 1);
          case BLOCK -> number(body, "amount", 1, 0.01, DAY);
          case LOSE, RESTORE, SILENCE, DROP_COMMANDS, HANG, FAIL_WORK, CARRY, REBOOT, MISREPORT ->
              0;
        };
    double duration = number(body, "duration", 0, 0, DAY);
    boolean plain =
        duration == 0
            && (kind == Entry.Injection.Kind.LOSE || kind == Entry.Injection.Kind.RESTORE);
    if (!plain && !active.submission().simulated()) {
      throw Problem.badInput(
          "a real robot can only be made to lose or restore skills, with no duration");
    }
    String word = kind.name().toLowerCase(Locale.ROOT);
    if (!StagedFault.COMMON_KINDS.contains(word)
        && !active.submission().fleet().equals(Entry.Submission.SIMULATED)) {
      throw Problem.badInput("only the fleet 'simulated' acts " + word + " out");
    } else if (body.hasNonNull("task") && kind != Entry.Injection.Kind.FAIL_WORK) {
      throw Problem.badInput("'task' goes with fail_work");
    } else if (body.hasNonNull("at") != List.of("block", "carry", "misreport").contains(word)) {
      throw Problem.badInput("block, carry and misreport need 'at', and no other kind has it");
    }
    return new Entry.Injection(
        0,
        kind,
        robot.name(),
        skills,
        amount,
        duration,
        by,
        body.hasNonNull("task") ? Json.name(body.get("task"), "task") : null,
        body.hasNonNull("at") ? place(body.get("at"), active) : null);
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

  private static Entry.Injection.Kind kindNamed(String word) {
    try {
      return Entry.Injection.Kind.valueOf(word.toUpperCase(Locale.ROOT).replace('-', '_'));
    } catch (IllegalArgumentException e) {
      String known = Arrays.toString(Entry.Injection.Kind.values()).toLowerCase(Locale.ROOT);
      throw Problem.badInput("'kind' must be one of " + known);
    }
  }

  private static List<String> skills(JsonNode body, String key, Robot robot) {
    if (!body.hasNonNull(key)) {
      return List.of(Entry.ALL_SKILLS);
    }
    List<String> skills = Json.names(body.get(key), key);
    if (skills.isEmpty()) {
      throw Problem.badInput("'" + key + "' must name a skill, or be \"all\"");
    }
    for (String skill : skills) {
      if (!skill.equals(Entry.ALL_SKILLS) && !robot.skills().contains(skill)) {
        throw Problem.badInput(
            "%s was not declared with the skill %s; it has %s"
                .formatted(
                    robot.name(), PlainText.quoted(skill), PlainText.list(robot.skills(), 10)));
      }
    }
    return skills.contains(Entry.ALL_SKILLS) ? List.of(Entry.ALL_SKILLS) : skills;
  }

  private static double number(JsonNode body, String key, double usual, double least, double most) {
    if (!body.hasNonNull(key)) {
      return usual;
    }
    JsonNode value = body.get(key);
    if (!value.isNumber() || value.doubleValue() < least || value.doubleValue() > most) {
      throw Problem.badInput(
          "'%s' must be a number from %s to %s"
              .formatted(key, PlainText.number(least), PlainText.number(most)));
    }
    return value.doubleValue();
  }
}
