package dev.regroup.ops.robots;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.ingest.BadReportException;
import dev.regroup.ingest.Batch;
import dev.regroup.ingest.Intake;
import dev.regroup.ingest.OverloadedException;
import dev.regroup.ingest.ReportParser;
import dev.regroup.ops.access.Caller;
import dev.regroup.ops.access.Needs;
import dev.regroup.ops.access.Permission;
import dev.regroup.ops.http.Json;
import dev.regroup.ops.http.Problem;
import dev.regroup.ops.http.RequestBodies;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Status;
import io.micronaut.scheduling.TaskExecutors;
import jakarta.inject.Named;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.function.Function;

/** Takes robots' reports, and answers 202 only once Kafka holds them. */
@Controller("/api/v1/telemetry")
@Requires(property = "regroup.services.ingest", value = "true")
final class TelemetryController {
  private static final int MAX_BYTES = 4 << 20;
  private static final int ONE_ROBOT = 4 << 10;

  private final Semaphore largeBatches = new Semaphore(Runtime.getRuntime().availableProcessors());
  private final Intake intake;
  private final RequestBodies bodies;
  private final ExecutorService blocking;

  TelemetryController(
      Intake intake,
      RequestBodies bodies,
      @Named(TaskExecutors.BLOCKING) ExecutorService blocking) {
    this.blocking = blocking;
    this.intake = intake;
    this.bodies = bodies;
  }

  @Post(consumes = MediaType.ALL)
  @Needs(Permission.REPORT)
  @Status(HttpStatus.ACCEPTED)
  @SuppressWarnings("FutureReturnValueIgnored") // The inner future is composed.
  CompletableFuture<byte[]> report(HttpRequest<?> request) {
    Caller caller = Caller.of(request);
    // A single robot's report takes no thread, or a large fleet would take hundreds.
    return request.getContentLength() >= 0 && request.getContentLength() <= ONE_ROBOT
        ? RequestBodies.arrived(request).thenCompose(body -> accept(caller, body))
        : CompletableFuture.supplyAsync(
                () -> bodies.read(request, MAX_BYTES, body -> acceptInTurn(caller, body)), blocking)
            .thenCompose(Function.identity());
  }

  /**
   * Large batches take turns, which bounds their memory. A small one, such as a failure, never
   * waits.
   */
  private CompletableFuture<byte[]> acceptInTurn(Caller caller, byte[] body) {
    int turns = body.length > RequestBodies.SMALL ? 1 : 0;
    largeBatches.acquireUninterruptibly(turns);
    try {
      return accept(caller, body);
    } finally {
      largeBatches.release(turns);
    }
  }

  private CompletableFuture<byte[]> accept(Caller caller, byte[] body) {
    JsonNode reports = Json.parse(body);
    int count = reports.isArray() ? reports.size() : 1;
    if (count > ReportParser.MAX_REPORTS) {
      throw new Problem(
          HttpStatus.REQUEST_ENTITY_TOO_LARGE,
          "a batch holds at most " + ReportParser.MAX_REPORTS + " reports");
    }
    try {
      Batch batch = ReportParser.parse(reports);
      batch.robots().forEach(caller::requireSpeaksFor);
      return intake
          .accept(batch)
          .thenApply(written -> Json.bytes(Json.object().put("accepted", count)));
    } catch (BadReportException e) {
      throw Problem.badInput(String.valueOf(e.getMessage()));
    } catch (OverloadedException e) {
      throw Problem.tooMany("none of the reports was taken: " + e.getMessage());
    }
  }
}
