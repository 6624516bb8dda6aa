package dev.regroup.ops.missions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.allocation.Strategy;
import dev.regroup.mission.Mission;
import dev.regroup.ops.access.Needs;
import dev.regroup.ops.access.Permission;
import dev.regroup.ops.http.Json;
import dev.regroup.ops.http.RequestBodies;
import dev.regroup.reading.Limits;
import dev.regroup.reading.MissionFile;
import dev.regroup.schemas.log.Entry;
import dev.regroup.simulation.Simulation;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** What comes before a submission: examples, and a mission's plan. Nothing here starts anything. */
@Controller("/api/v1")
@Requires(property = "regroup.services.console", value = "true")
@ExecuteOn(TaskExecutors.BLOCKING)
final class PreviewController {
  private static final List<String> EXAMPLES =
      List.of("procure-samples", "aerial-recon", "drone-lab", "factory", "warehouse", "shift");

  private final RequestBodies bodies;
  private final WorkLimiter limiter;

  PreviewController(RequestBodies bodies, WorkLimiter limiter) {
    this.bodies = bodies;
    this.limiter = limiter;
  }

  @Get("/examples")
  @Needs(Permission.VIEW)
  byte[] examples() throws IOException {
    ArrayNode examples = Json.array();
    for (String name : EXAMPLES) {
      try (InputStream file =
          PreviewController.class.getResourceAsStream("/examples/" + name + ".yaml")) {
        examples
            .addObject()
            .put("name", name)
            .put("source", new String(requireNonNull(file, name).readAllBytes(), UTF_8));
      }
    }
    return Json.bytes(examples);
  }

  @Post(value = "/plans", consumes = MediaType.ALL)
  @Needs(Permission.OPERATE)
  byte[] plan(HttpRequest<?> request, @QueryValue(defaultValue = "false") boolean faults) {
    return bodies.read(
        request,
        Limits.FILE_BYTES,
        source -> limiter.run(() -> preview(MissionText.read(source), faults)));
  }

  private static byte[] preview(MissionFile file, boolean faults) {
    Mission mission = faults ? file.mission() : file.mission().withFaults(List.of());
    ReplayJson replay = new ReplayJson(mission);
    MissionText.orRefuse(
            () -> file.planning(() -> Simulation.run(mission, Strategy.LOCAL, timing -> {})))
        .forEach(event -> replay.add(new Entry.Happened(event)));
    ObjectNode answer = replay.json().putPOJO("warnings", MissionText.warningsOf(file));
    return Json.bytes(answer);
  }
}
