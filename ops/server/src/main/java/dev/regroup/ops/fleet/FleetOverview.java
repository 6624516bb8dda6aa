package dev.regroup.ops.fleet;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.avro.MissionStatus;
import dev.regroup.ops.fleet.LatestReports.Report;
import dev.regroup.ops.fleet.MissionView.Trouble;
import dev.regroup.ops.http.Json;
import dev.regroup.ops.missions.MissionsUnderWay;
import dev.regroup.ops.missions.MissionsUnderWay.Listed;
import dev.regroup.schemas.Answers;
import dev.regroup.schemas.KafkaSettings;
import dev.regroup.schemas.Keys;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.log.Entry;
import dev.regroup.state.Batteries;
import dev.regroup.state.RobotState;
import io.micronaut.context.annotation.Requires;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Every robot of every mission under way as one answer, with those in trouble first. */
@Singleton
@Requires(property = "regroup.services.console", value = "true")
final class FleetOverview {
  /** For so long an answer serves all who ask, so that many screens cost what one does. */
  private static final long FRESH_NANOS = Duration.ofMillis(500).toNanos();

  private static final Comparator<Trouble> MOST_PRESSING =
      Comparator.comparing(Trouble::kind).thenComparingDouble(trouble -> -trouble.seconds());

  private record Row(String key, MissionView view, RobotState robot, @Nullable Trouble trouble) {}

  private final MissionsUnderWay underWay;
  private final TopicReader history;
  private final TopicReader telemetry;
  private final MissionViews views;
  private final LatestReports reports;
  private byte[] answer = {};
  private long answeredAt = System.nanoTime() - FRESH_NANOS;

  FleetOverview(MissionsUnderWay underWay, KafkaSettings settings, Wire wire) {
    this.underWay = underWay;
    // A long backlog of history is read over several answers.
    history = new TopicReader(settings, Topic.HISTORY, Duration.ofSeconds(1));
    telemetry = new TopicReader(settings, Topic.TELEMETRY, Answers.PATIENCE);
    views = new MissionViews(history, wire);
    reports = new LatestReports(telemetry, wire);
  }

  synchronized byte[] json() {
    if (System.nanoTime() - answeredAt >= FRESH_NANOS) {
      answer = Json.bytes(survey());
      answeredAt = System.nanoTime();
    }
    return answer;
  }

  @PreDestroy
  synchronized void close() {
    history.close();
    telemetry.close();
  }

  private ObjectNode survey() {
    List<Listed> listed = underWay.list();
    List<MissionView> read = views.of(listed);
    long now = System.currentTimeMillis();
    ObjectNode overview = Json.object().put("now", now);
    ArrayNode missions = overview.putArray("missions");
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < listed.size(); i++) {
      String id = listed.get(i).mission().id();
      MissionStatus status = listed.get(i).status();
      MissionView view = read.get(i);
      missions
          .addObject()
          .put("id", id)
          .put("status", status.getStatus())
          .put("blockedBecause", status.getBlockedBecause())
          .put("pausedBecause", status.getPausedBecause())
          .put("current", view.current());
      String drivenIn = status.getFleet().equals(Entry.Submission.REAL) ? null : id;
      double time = view.timeAt(now, status.getSpeed());
      Map<String, List<String>> stranded =
          view.state().strandedLoads().entrySet().stream()
              .collect(
                  Collectors.groupingBy(
                      Map.Entry::getValue,
                      Collectors.mapping(Map.Entry::getKey, Collectors.toList())));
      // Half a history would show lost robots as healthy.
      for (RobotState robot :
          view.current() ? view.state().fleet().robots() : List.<RobotState>of()) {
        rows.add(
            new Row(
                Keys.robot(drivenIn, robot.name()),
                view,
                robot,
                view.troubleOf(robot, stranded.getOrDefault(robot.name(), List.of()), time)));
      }
    }
    rows.sort(Comparator.comparing(Row::trouble, Comparator.nullsLast(MOST_PRESSING)));
    Map<String, Report> latest =
        reports.of(rows.stream().map(Row::key).collect(Collectors.toSet()));
    ArrayNode robots = overview.putArray("robots");
    rows.forEach(row -> robots.add(jsonOf(row, latest.get(row.key()))));
    return overview;
  }

  private static ObjectNode jsonOf(Row row, @Nullable Report report) {
    RobotState robot = row.robot();
    String health = robot.lost() ? "lost" : robot.impaired() ? "impaired" : "healthy";
    Double battery = batteryOf(row, report);
    Trouble trouble = row.trouble();
    return Json.object()
        .put("name", robot.name())
        .put("mission", row.view().state().mission().id())
        .put("health", row.view().outOfService(robot) ? "out_of_service" : health)
        .put(
            "windingDown",
            !row.view().outOfService(robot)
                && row.view().state().fleet().windingDown().contains(robot.name()))
        .put("reason", row.view().state().fleet().reasonFor(robot.name()))
        .put("battery", battery == null ? null : Math.rint(battery * 100) / 100)
        .put("lastReport", report == null ? null : report.at())
        .set("trouble", trouble == null ? null : jsonOf(trouble));
  }

  private static ObjectNode jsonOf(Trouble trouble) {
    return Json.object()
        .put("kind", wordFor(trouble.kind()))
        .put("seconds", Math.round(trouble.seconds()))
        .putPOJO("lacks", trouble.lacks())
        .putPOJO("loads", trouble.loads())
        .put("behind", trouble.behind())
        .put("cause", wordFor(trouble.cause()));
  }

  /** As on the mission's own page where plans count on it, and otherwise as the robot says. */
  private static @Nullable Double batteryOf(Row row, @Nullable Report report) {
    Batteries batteries = row.view().state().batteries();
    if (row.robot().robot().battery() != null
        || batteries.readings().containsKey(row.robot().name())) {
      return batteries.of(row.robot().robot()).level();
    }
    return report == null ? null : report.battery();
  }

  private static @Nullable String wordFor(@Nullable Enum<?> constant) {
    return constant == null ? null : constant.name().toLowerCase(Locale.ROOT);
  }
}
