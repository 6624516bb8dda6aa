package dev.regroup.ops.robots;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.avro.RobotCommand;
import dev.regroup.ops.access.Caller;
import dev.regroup.ops.access.Needs;
import dev.regroup.ops.access.Permission;
import dev.regroup.ops.history.EventJson;
import dev.regroup.ops.http.Json;
import dev.regroup.ops.http.Problem;
import dev.regroup.ops.http.ProblemResponses;
import dev.regroup.schemas.log.FromAvro;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.QueryValue;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** Hands a robot its current command, by long polling. */
@Controller("/api/v1/robots")
@Requires(property = "regroup.services.ingest", value = "true")
final class CommandController {
  private static final int LONGEST_WAIT = 60;

  private final LatestCommands commands;

  CommandController(LatestCommands commands) {
    this.commands = commands;
  }

  @Get("/{robot}/command")
  @Needs(Permission.REPORT)
  CompletableFuture<HttpResponse<byte[]>> command(
      HttpRequest<?> request,
      String robot,
      @QueryValue(defaultValue = "-1") long after,
      @QueryValue(defaultValue = "0") int wait) {
    Caller.of(request).requireSpeaksFor(robot);
    if (wait < 0 || wait > LONGEST_WAIT) {
      throw Problem.badInput("'wait' must be from 0 to " + LONGEST_WAIT + " seconds");
    }
    return commands
        .next(robot, after, Duration.ofSeconds(wait))
        .thenApply(
            found -> {
              if (!Caller.stillAdmitted(request).getAsBoolean()) {
                return ProblemResponses.of(Problem.unauthorized());
              }
              return found.isPresent()
                  ? HttpResponse.ok(describe(found.get()))
                  : HttpResponse.noContent();
            });
  }

  private static byte[] describe(LatestCommands.Delivery delivery) {
    RobotCommand sent = delivery.command();
    ObjectNode command = EventJson.of(FromAvro.command(sent.getCommand()));
    command.remove("type");
    return Json.bytes(
        command
            .put("mission", sent.getMission())
            .put("attempt", sent.getAttempt())
            .put("cursor", delivery.cursor()));
  }
}
