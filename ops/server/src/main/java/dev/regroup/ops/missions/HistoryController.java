package dev.regroup.ops.missions;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.regroup.mission.Mission;
import dev.regroup.ops.access.Caller;
import dev.regroup.ops.access.Needs;
import dev.regroup.ops.access.Permission;
import dev.regroup.ops.history.ModelJson;
import dev.regroup.ops.http.Json;
import dev.regroup.ops.http.Problem;
import dev.regroup.trace.TraceBuilder;
import dev.regroup.trace.TraceJson;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import reactor.core.publisher.Flux;

/** What a mission is, and what it has done. */
@Controller("/api/v1/missions/{id}")
@Requires(property = "regroup.services.console", value = "true")
@ExecuteOn(TaskExecutors.BLOCKING)
@Needs(Permission.VIEW)
final class HistoryController {
  private static final int MOST_STREAMS = 2000;

  /** How often an open stream asks whether its token still holds. */
  private static final Duration RECHECK = Duration.ofSeconds(1);

  private final Histories histories;
  private final EventStreams events;
  private final WorkLimiter limiter;
  private final AtomicInteger open = new AtomicInteger();

  HistoryController(Histories histories, EventStreams events, WorkLimiter limiter) {
    this.events = events;
    this.histories = histories;
    this.limiter = limiter;
  }

  @Get("/model")
  byte[] model(String id) {
    return limiter.run(() -> Json.bytes(ModelJson.of(histories.mission(id))));
  }

  @Get("/parts")
  byte[] parts(String id) {
    return Json.bytes(
        histories.parts(id).stream()
            .map(
                part ->
                    Json.object()
                        .put("part", part.number())
                        .put("from", part.time())
                        .put("beganAt", Instant.ofEpochMilli(part.writtenAt()).toString())
                        .put("archived", histories.archived(id, part).isPresent()))
            .toList());
  }

  @Get("/trace")
  byte[] trace(String id, @QueryValue Optional<String> part) {
    Span span = histories.span(id, part);
    return limiter.run(
        () -> {
          TraceBuilder builder = new TraceBuilder(histories.mission(id));
          histories.read(id, span, builder::apply);
          return TraceJson.toString(builder.build()).getBytes(UTF_8);
        });
  }

  @Get(value = "/events", produces = MediaType.ALL, headRoute = false)
  HttpResponse<Flux<byte[]>> events(
      HttpRequest<?> request,
      String id,
      @QueryValue(defaultValue = "true") boolean positions,
      @QueryValue(defaultValue = "false") boolean snapshot,
      @QueryValue Optional<String> part) {
    String lastId = Objects.requireNonNullElse(request.getHeaders().get("Last-Event-ID"), "");
    if (!lastId.matches("\\d{0,18}")) {
      throw Problem.badInput("Last-Event-ID must be the id of an event of this stream");
    }
    long after = lastId.isEmpty() ? -1 : Long.parseLong(lastId);
    Mission mission = limiter.run(() -> histories.mission(id));
    Span span = after >= 0 && part.isEmpty() ? histories.from(id, after) : histories.span(id, part);
    if (open.get() >= MOST_STREAMS) {
      throw Problem.tooMany("this server has " + MOST_STREAMS + " event streams open");
    }
    BooleanSupplier admitted = Caller.stillAdmitted(request);
    Flux<byte[]> body =
        events
            .open(
                new EventStreams.Request(
                    id, mission, span, after, positions, snapshot && part.isEmpty()))
            .takeUntilOther(Flux.interval(RECHECK).filter(tick -> !admitted.getAsBoolean()))
            .doOnSubscribe(start -> open.incrementAndGet())
            .doFinally(end -> open.decrementAndGet());
    return HttpResponse.ok(body)
        .contentType(MediaType.TEXT_EVENT_STREAM)
        .header("X-Accel-Buffering", "no");
  }
}
