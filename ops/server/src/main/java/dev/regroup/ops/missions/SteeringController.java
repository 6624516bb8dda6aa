package dev.regroup.ops.missions;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.RobotPlaced;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Robot;
import dev.regroup.ops.access.Caller;
import dev.regroup.ops.access.Needs;
import dev.regroup.ops.access.Permission;
import dev.regroup.ops.http.Json;
import dev.regroup.ops.http.Problem;
import dev.regroup.ops.http.RequestBodies;
import dev.regroup.reading.Limits;
import dev.regroup.reading.MissionReader;
import dev.regroup.schemas.log.Entry;
import dev.regroup.text.PlainText;
import io.micronaut.context.annotation.Requires;
import io.micronaut.context.annotation.Value;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What operators do to a mission under way. Each request goes into its history with their name. */
@Controller("/api/v1/missions/{id}")
@Requires(property = "regroup.services.console", value = "true")
@Consumes(MediaType.ALL)
@ExecuteOn(TaskExecutors.BLOCKING)
@Needs(Permission.OPERATE)
final class SteeringController {

  private final MissionIndex index;
  private final OperatorRequests requests;
  private final RequestBodies bodies;
  private final Fleets fleets;
  private final ChangeSender changes;
  private final boolean injectionAllowed;

  SteeringController(
      MissionIndex index,
      OperatorRequests requests,
      RequestBodies bodies,
      Fleets fleets,
      ChangeSender changes,
      @Value("${regroup.allow-injection:false}") boolean injectionAllowed) {
    this.index = index;
    this.requests = requests;
    this.bodies = bodies;
    this.fleets = fleets;
    this.changes = changes;
    this.injectionAllowed = injectionAllowed;
  }

  @Post("/pause")
  HttpResponse<byte[]> pause(HttpRequest<?> request, String id) {
    return act(request, id, OperatorActed.Action.PAUSE, null);
  }

  @Post("/resume")
  HttpResponse<byte[]> resume(HttpRequest<?> request, String id) {
    return act(request, id, OperatorActed.Action.RESUME, null);
  }

  @Post("/finish")
  HttpResponse<byte[]> finish(HttpRequest<?> request, String id) {
    return act(request, id, OperatorActed.Action.FINISH, null);
  }

  @Post("/changes")
  HttpResponse<byte[]> change(HttpRequest<?> request, String id) {
    index.requireUnderWay(id);
    byte[] source = bodies.read(request, Limits.CHANGE_BYTES, Function.identity());
    var unused = changes.preflight(id, active -> active.checkOrdersIn(source));
    return HttpResponse.<byte[]>accepted()
        .body(Json.bytes(changes.send(request, id, source, false)));
  }

  @Post("/abort")
  HttpResponse<byte[]> abort(HttpRequest<?> request, String id) {
    return act(request, id, OperatorActed.Action.ABORT, null);
  }

  @Post("/robots/{robot}/take-out")
  HttpResponse<byte[]> takeOut(HttpRequest<?> request, String id, String robot) {
    return act(request, id, OperatorActed.Action.TAKE_OUT, robot);
  }

  @Post("/robots/{robot}/wind-down")
  HttpResponse<byte[]> windDown(HttpRequest<?> request, String id, String robot) {
    return act(request, id, OperatorActed.Action.WIND_DOWN, robot);
  }

  @Post("/robots/{robot}/put-back")
  HttpResponse<byte[]> putBack(HttpRequest<?> request, String id, String robot) {
    return act(request, id, OperatorActed.Action.PUT_BACK, robot);
  }

  @Post("/robots/{robot}/place")
  HttpResponse<byte[]> place(HttpRequest<?> request, String id, String robot) {
    JsonNode body = bodies.read(request, RequestBodies.SMALL, Json::parse);
    if (body.size() != 1 || !body.has("at")) {
      throw Problem.badInput("the body must be {\"at\": [x, y]}");
    }
    return locate(
        request, id, robot, FaultRequest.place(body.get("at"), index.requireUnderWay(id)));
  }

  @Post("/robots/{robot}/carry-off")
  HttpResponse<byte[]> carryOff(HttpRequest<?> request, String id, String robot) {
    return locate(request, id, robot, null);
  }

  @Post("/robots")
  HttpResponse<byte[]> addSpare(HttpRequest<?> request, String id) {
    ActiveMission active = index.requireUnderWay(id);
    String fleet = active.submission().fleet();
    boolean needsRadius = fleets.needRadii(fleet);
    Robot spare =
        bodies.read(
            request,
            RequestBodies.SMALL,
            body ->
                MissionText.orRefuse(
                    () -> MissionReader.readRobot(active.mission(), "spare", body, needsRadius)));
    Optional<String> objection = fleets.objectionTo(fleet, active.file(), spare);
    if (objection.isPresent()) {
      throw Problem.badInput(objection.get());
    }
    requests.addSpare(id, spare, Caller.of(request).name());
    return accepted(id);
  }

  @Post("/faults")
  HttpResponse<byte[]> inject(HttpRequest<?> request, String id) {
    ActiveMission active = index.requireUnderWay(id);
    if (!injectionAllowed && !active.submission().simulated()) {
      throw Problem.forbidden(
          "this mission has real robots, and the server was not started with --allow-injection");
    }
    JsonNode fault = bodies.read(request, RequestBodies.SMALL, Json::parse);
    requests.send(id, FaultRequest.parse(fault, active, Caller.of(request).name()));
    return accepted(id);
  }

  private HttpResponse<byte[]> act(
      HttpRequest<?> request, String id, OperatorActed.Action action, @Nullable String robot) {
    ActiveMission active = index.requireUnderWay(id);
    if (robot != null) {
      require(active, robot);
    }
    String reason =
        action == OperatorActed.Action.TAKE_OUT || action == OperatorActed.Action.WIND_DOWN
            ? reasonIn(request)
            : "";
    requests.send(
        id,
        new Entry.Happened(new OperatorActed(0, action, robot, Caller.of(request).name(), reason)));
    return accepted(id);
  }

  private HttpResponse<byte[]> locate(
      HttpRequest<?> request, String id, String robot, @Nullable Point at) {
    if (require(index.requireUnderWay(id), robot).radius() == 0) {
      throw Problem.conflict(PlainText.quoted(robot) + " has no radius, so it is in nobody's way");
    }
    requests.send(id, new Entry.Happened(new RobotPlaced(0, robot, at, Caller.of(request).name())));
    return accepted(id);
  }

  private String reasonIn(HttpRequest<?> request) {
    JsonNode body = bodies.read(request, RequestBodies.SMALL, Json::parse);
    if (body.isMissingNode()) {
      return "";
    }
    Json.requireKeys(body, "the body", List.of("reason"));
    String reason = body.path("reason").asText("").strip();
    if (body.path("reason").isContainerNode() || reason.length() > Limits.REASON_CHARS) {
      throw Problem.badInput(
          "'reason' must be text of at most " + Limits.REASON_CHARS + " characters");
    }
    return PlainText.printable(reason);
  }

  private static Robot require(ActiveMission active, String robot) {
    return active
        .robot(robot)
        .orElseThrow(() -> Problem.notFound("the mission has no robot " + PlainText.quoted(robot)));
  }

  private static HttpResponse<byte[]> accepted(String id) {
    return HttpResponse.<byte[]>accepted().body(Json.bytes(Json.object().put("id", id)));
  }
}
