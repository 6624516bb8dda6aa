package dev.regroup.ops.missions;

import dev.regroup.ops.access.Caller;
import dev.regroup.ops.access.Needs;
import dev.regroup.ops.access.Permission;
import dev.regroup.ops.http.Json;
import dev.regroup.ops.http.Problem;
import dev.regroup.ops.http.RequestBodies;
import dev.regroup.ops.http.Routes;
import dev.regroup.reading.Limits;
import dev.regroup.reading.MissionFile;
import dev.regroup.schemas.log.Entry;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Takes missions, and says where they stand. */
@Controller(Routes.MISSIONS)
@Requires(property = "regroup.services.console", value = "true")
@ExecuteOn(TaskExecutors.BLOCKING)
final class MissionController {
  private final MissionIndex index;
  private final OperatorRequests requests;
  private final RequestBodies bodies;
  private final WorkLimiter limiter;
  private final Fleets fleets;
  private final PartIndex parts;
  private final Archive archive;

  MissionController(
      MissionIndex index,
      OperatorRequests requests,
      RequestBodies bodies,
      WorkLimiter limiter,
      Fleets fleets,
      PartIndex parts,
      Archive archive) {
    this.parts = parts;
    this.archive = archive;
    this.index = index;
    this.requests = requests;
    this.bodies = bodies;
    this.limiter = limiter;
    this.fleets = fleets;
  }

  @Post(consumes = MediaType.ALL)
  @Needs(Permission.OPERATE)
  HttpResponse<byte[]> submit(
      HttpRequest<?> request,
      @QueryValue(defaultValue = Entry.Submission.REAL) String fleet,
      @QueryValue(defaultValue = "1") double speed) {
    fleets.objectionTo(fleet, speed).ifPresent(MissionController::refuse);
    String by = Caller.of(request).name();
    return bodies.read(
        request,
        Limits.FILE_BYTES,
        source -> {
          MissionFile file = limiter.run(() -> MissionText.check(source));
          fleets.objectionTo(fleet, file).ifPresent(MissionController::refuse);
          String id = file.mission().id();
          boolean isNew =
              requests.submit(file.mission(), Entry.Submission.of(file, fleet, speed, by));
          List<String> warnings = MissionText.warningsOf(file);
          return HttpResponse.status(isNew ? HttpStatus.CREATED : HttpStatus.OK)
              .header(HttpHeaders.LOCATION, Routes.mission(id))
              .body(Json.bytes(Json.object().put("id", id).putPOJO("warnings", warnings)));
        });
  }

  @Post(value = "/pause", consumes = MediaType.ALL)
  @Needs(Permission.OPERATE)
  HttpResponse<byte[]> pauseAll(HttpRequest<?> request) {
    return HttpResponse.<byte[]>accepted()
        .body(
            Json.bytes(
                Json.object().putPOJO("missions", requests.pauseAll(Caller.of(request).name()))));
  }

  private static void refuse(String objection) {
    throw Problem.badInput(objection);
  }

  /** With a limit, the first page has every mission under way besides. */
  @Get
  @Needs(Permission.VIEW)
  byte[] list(@QueryValue Optional<Integer> limit, @QueryValue Optional<String> before) {
    if (limit.orElse(0) < 0) {
      throw Problem.badInput("'limit' must be 0 or more");
    }
    Stream<Listing> page = index.olderThan(before.map(index::require).orElse(null));
    if (limit.isPresent()) {
      page =
          Stream.concat(
              before.isPresent() ? Stream.empty() : index.underWay(),
              page.filter(Listing::ended).limit(limit.get()));
    }
    return Json.bytes(page.map(Listing::json).toList());
  }

  @Get("/{id}")
  @Needs(Permission.VIEW)
  byte[] show(String id) {
    Listing listing = index.require(id);
    return Json.bytes(
        listing
            .json()
            .put("archived", archive.find(listing, parts.of(listing).size()).isPresent()));
  }
}
