package dev.regroup.ops.staging;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.event.Status;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Robot;
import dev.regroup.mission.StagedFault;
import dev.regroup.ops.http.Json;
import dev.regroup.ops.http.Routes;
import dev.regroup.ops.remote.Server;
import dev.regroup.schemas.log.Entry;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Sends faults to one live mission, each when its time has come on the mission's clock. */
final class Injector {
  private final Server server;
  private final String path;
  private final PrintWriter out;
  private final boolean dryRun;
  private final Map<String, Robot> robots = new LinkedHashMap<>();
  private final boolean simulated;
  private final double speed;
  private final long start;

  Injector(Server server, String mission, boolean dryRun, PrintWriter out) {
    this.server = server;
    this.path = Routes.mission(mission);
    this.out = out;
    this.dryRun = dryRun;
    JsonNode state = server.get(path);
    simulated = Entry.Submission.isSimulated(state.path("fleet").asText());
    speed = state.path("speed").asDouble(1);
    for (JsonNode robot : server.get(path + "/model").path("robots")) {
      List<String> skills = new ArrayList<>();
      robot.path("skills").forEach(skill -> skills.add(skill.asText()));
      Point at = new Point(robot.at("/at/0").asDouble(), robot.at("/at/1").asDouble());
      String name = robot.path("name").asText();
      robots.put(name, new Robot(name, at, robot.path("speed").asDouble(), skills));
    }
    start = System.nanoTime();
  }

  Map<String, Robot> robots() {
    return robots;
  }

  /** The kinds that a random stream chooses from. */
  List<String> kinds() {
    return simulated ? StagedFault.COMMON_KINDS : List.of("lose", "restore");
  }

  /** Waits for the fault's time, sends it, and prints it as a line that can be sent again. */
  void send(StagedFault fault) throws InterruptedException {
    ObjectNode body = Json.object().put("robot", fault.robot()).put("kind", fault.kind());
    List<String> all =
        robots.containsKey(fault.robot()) ? robots.get(fault.robot()).skills() : List.of();
    if (!fault.skills().isEmpty() && !fault.skills().equals(all)) {
      fault.skills().forEach(body.putArray("skills")::add);
    }
    if (fault.amount() != null) {
      body.put("amount", fault.amount());
    }
    Optional.ofNullable(fault.task()).ifPresent(task -> body.put("task", task));
    Optional.ofNullable(fault.at()).ifPresent(at -> body.putArray("at").add(at.x()).add(at.y()));
    if (fault.duration() > 0) {
      body.put("duration", fault.duration());
    }
    if (!dryRun) {
      TimeUnit.NANOSECONDS.sleep((long) (fault.time() / speed * 1e9) - (System.nanoTime() - start));
      server.post(path + "/faults", Json.bytes(body));
    }
    out.println(
        Json.object().put("time", Math.rint(fault.time() * 1000) / 1000).<JsonNode>setAll(body));
  }

  /** Whether the mission takes no more faults. */
  boolean hasEnded() {
    String status = server.get(path).path("status").asText();
    return status.equals(Status.COMPLETED.word()) || status.equals(Status.ABORTED.word());
  }
}
