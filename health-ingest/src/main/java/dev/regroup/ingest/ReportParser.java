package dev.regroup.ingest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.avro.Acknowledgement;
import dev.regroup.avro.HealthReport;
import dev.regroup.avro.OutcomeData;
import dev.regroup.avro.PointData;
import dev.regroup.avro.Telemetry;
import dev.regroup.schemas.Keys;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Reads reports from JSON. An unknown key is refused: a misspelt {@code lose} must not pass. */
public final class ReportParser {
  /** The most reports in one batch. */
  public static final int MAX_REPORTS = 10_000;

  private static final int MAX_TEXT = 1024;
  private static final int MAX_SKILLS = 100;
  private static final List<String> KEYS =
      List.of(
          "robot",
          "at",
          "corner",
          "failing",
          "battery",
          "ack",
          "lose",
          "restore",
          "source",
          "sequence");
  private static final List<String> ACK_KEYS = List.of("mission", "command", "outcome", "detail");

  private final Batch batch = new Batch(new ArrayList<>(), new ArrayList<>());
  private int number;

  private ReportParser() {}

  /** Takes one report, or an array of them. */
  public static Batch parse(JsonNode body) {
    ReportParser parser = new ReportParser();
    for (JsonNode report : body.isArray() ? body : List.of(body)) {
      parser.number++;
      parser.read(report);
    }
    return parser.batch;
  }

  private void read(JsonNode report) {
    requireKeys(report, "a report", KEYS);
    String robot = text(report, "robot");
    if (robot.isEmpty() || Keys.isDriven(robot)) {
      throw refusal("'robot' must name a real robot");
    }
    PointData at = report.hasNonNull("at") ? point(report.get("at")) : null;
    String source = text(report, "source");
    long sequence = report.hasNonNull("sequence") ? whole(report, "sequence") : 0;
    List<String> lose = skills(report, "lose");
    List<String> restore = skills(report, "restore");
    if (!lose.isEmpty() || !restore.isEmpty()) {
      if (!Collections.disjoint(lose, restore)) {
        throw refusal("a skill is in both 'lose' and 'restore'");
      }
      batch
          .health()
          .add(
              new HealthReport(
                  robot, null, 0.0, 0L, source, sequence, lose, restore, at, false, ""));
    }
    Telemetry telemetry = new Telemetry();
    telemetry.setRobot(robot);
    telemetry.setSource(source);
    telemetry.setSequence(sequence);
    telemetry.setPosition(at);
    readState(report, telemetry);
    batch.telemetry().add(telemetry);
  }

  private void readState(JsonNode report, Telemetry telemetry) {
    if (report.hasNonNull("corner") && !report.get("corner").isBoolean()) {
      throw refusal("'corner' must be true or false");
    }
    telemetry.setCorner(report.path("corner").booleanValue());
    if (report.hasNonNull("failing")) {
      telemetry.setFailing(skills(report, "failing"));
    }
    if (report.hasNonNull("battery")) {
      JsonNode battery = report.get("battery");
      if (!battery.isNumber() || battery.doubleValue() < 0 || battery.doubleValue() > 1) {
        throw refusal("'battery' must be a number from 0 to 1");
      }
      telemetry.setBattery(battery.doubleValue());
    }
    if (report.hasNonNull("ack")) {
      readAcknowledgement(report.get("ack"), telemetry);
    }
  }

  private void readAcknowledgement(JsonNode ack, Telemetry telemetry) {
    requireKeys(ack, "'ack'", ACK_KEYS);
    OutcomeData outcome =
        switch (text(ack, "outcome")) {
          case "accepted" -> OutcomeData.ACCEPTED;
          case "done" -> OutcomeData.DONE;
          case "failed" -> OutcomeData.FAILED;
          default -> throw refusal("'outcome' must be accepted, done or failed");
        };
    if (text(ack, "mission").isEmpty()) {
      throw refusal("'ack' must name the command's 'mission'");
    } else if (outcome != OutcomeData.ACCEPTED && telemetry.getPosition() == null) {
      throw refusal("a report that ends a command needs 'at', where the robot stands");
    }
    telemetry.setMission(text(ack, "mission"));
    telemetry.setAcknowledgement(
        new Acknowledgement(whole(ack, "command"), outcome, text(ack, "detail")));
  }

  private void requireKeys(JsonNode object, String what, List<String> known) {
    if (!object.isObject()) {
      throw refusal(what + " must be a JSON object");
    }
    for (Map.Entry<String, JsonNode> member : object.properties()) {
      if (!known.contains(member.getKey())) {
        throw refusal(
            "unknown key %s; %s takes %s"
                .formatted(PlainText.quoted(member.getKey()), what, String.join(", ", known)));
      }
    }
  }

  private String text(JsonNode object, String key) {
    return object.hasNonNull(key) ? textOf(object.get(key), key) : "";
  }

  private String textOf(JsonNode value, String key) {
    if (!value.isTextual() || value.textValue().length() > MAX_TEXT) {
      throw refusal("'" + key + "' must be text of at most " + MAX_TEXT + " characters");
    }
    return value.textValue();
  }

  private long whole(JsonNode object, String key) {
    JsonNode value = object.path(key);
    if (!value.canConvertToExactIntegral() || !value.canConvertToLong() || value.longValue() < 0) {
      throw refusal("'" + key + "' must be a whole number, 0 or more");
    }
    return value.longValue();
  }

  private PointData point(JsonNode at) {
    if (!at.isArray() || at.size() != 2 || !isCoordinate(at.get(0)) || !isCoordinate(at.get(1))) {
      throw refusal("'at' must be [x, y] in metres");
    }
    return new PointData(at.get(0).doubleValue(), at.get(1).doubleValue());
  }

  private static boolean isCoordinate(JsonNode value) {
    return value.isNumber() && Math.abs(value.doubleValue()) <= 1e9;
  }

  private List<String> skills(JsonNode report, String key) {
    if (!report.hasNonNull(key)) {
      return List.of();
    }
    JsonNode value = report.get(key);
    if (value.size() > MAX_SKILLS) {
      throw refusal("'" + key + "' may name at most " + MAX_SKILLS + " skills");
    }
    List<String> skills = new ArrayList<>();
    for (JsonNode skill : value.isArray() ? value : List.of(value)) {
      skills.add(textOf(skill, key));
    }
    return skills;
  }

  private BadReportException refusal(String cause) {
    return new BadReportException("report " + number + ": " + cause);
  }
}
