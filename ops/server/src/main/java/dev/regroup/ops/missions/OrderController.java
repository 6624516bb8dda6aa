package dev.regroup.ops.missions;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.failsafe.Failsafe;
import dev.failsafe.RetryPolicy;
import dev.regroup.avro.MissionStatus;
import dev.regroup.ops.access.Needs;
import dev.regroup.ops.access.Permission;
import dev.regroup.ops.http.Json;
import dev.regroup.ops.http.Problem;
import dev.regroup.ops.http.RequestBodies;
import dev.regroup.reading.Limits;
import dev.regroup.report.OrderStory;
import dev.regroup.report.ShiftLog;
import dev.regroup.schemas.log.Entry;
import dev.regroup.state.OrderState;
import dev.regroup.text.PlainText;
import dev.regroup.trace.TraceJson;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes orders, and says how each stands and how the shift is going. */
@Controller("/api/v1/missions/{id}")
@Requires(property = "regroup.services.console", value = "true")
@Consumes(MediaType.ALL)
@ExecuteOn(TaskExecutors.BLOCKING)
final class OrderController {
  private static final int LONGEST_PAGE = 1000;
  private static final int MOST_PARTS_EXPLAINED = 10;

  /** An order that was just accepted may show in the history a moment later. */
  private static final RetryPolicy<Optional<OrderState>> UNTIL_VISIBLE =
      RetryPolicy.<Optional<OrderState>>builder()
          .handleResultIf(Optional::isEmpty)
          .abortOn(Exception.class)
          .withDelay(Duration.ofMillis(25))
          .withMaxRetries(8)
          .build();

  private final MissionIndex index;
  private final ChangeSender changes;
  private final RequestBodies bodies;
  private final PartIndex parts;
  private final ShiftLogs logs;
  private final Histories histories;
  private final WorkLimiter limiter;

  OrderController(
      MissionIndex index,
      ChangeSender changes,
      RequestBodies bodies,
      PartIndex parts,
      ShiftLogs logs,
      Histories histories,
      WorkLimiter limiter) {
    this.index = index;
    this.changes = changes;
    this.bodies = bodies;
    this.parts = parts;
    this.logs = logs;
    this.histories = histories;
    this.limiter = limiter;
  }

  @Post("/orders")
  @Needs(Permission.OPERATE)
  HttpResponse<byte[]> add(HttpRequest<?> request, String id) {
    index.requireUnderWay(id);
    return bodies.read(
        request,
        Limits.ORDERS_BYTES,
        source -> {
          List<String> ids = changes.preflight(id, active -> active.checkOrders(source));
          return HttpResponse.<byte[]>accepted()
              .body(Json.bytes(changes.send(request, id, source, true).putPOJO("orders", ids)));
        });
  }

  /** In the order in which they came. */
  @Get("/orders")
  @Needs(Permission.VIEW)
  byte[] list(
      String id,
      @QueryValue Optional<String> state,
      @QueryValue Optional<String> after,
      @QueryValue Optional<String> part,
      @QueryValue(defaultValue = "100") int limit) {
    Set<OrderState.Phase> wanted =
        state.map(OrderController::phasesIn).orElse(EnumSet.allOf(OrderState.Phase.class));
    if (limit < 1 || limit > LONGEST_PAGE) {
      throw Problem.badInput("'limit' must be from 1 to " + LONGEST_PAGE);
    }
    long last = after.map(order -> require(id, order).number()).orElse(-1L);
    List<OrderState> page =
        logs.ask(
            id,
            histories.span(id, part),
            log ->
                log.orders().values().stream()
                    .filter(order -> order.number() > last && wanted.contains(order.phase()))
                    .limit(limit)
                    .toList());
    return Json.bytes(page.stream().map(order -> jsonOf(id, order)).toList());
  }

  @Get("/orders/{order}")
  @Needs(Permission.VIEW)
  byte[] show(String id, String order) {
    return Json.bytes(jsonOf(id, require(id, order)));
  }

  @Delete("/orders/{order}")
  @Needs(Permission.OPERATE)
  HttpResponse<byte[]> cancel(HttpRequest<?> request, String id, String order) {
    OrderState known = require(id, order);
    if (known.end() != null && known.phase() != OrderState.Phase.CANCELLED) {
      throw Problem.conflict(
          "the order " + PlainText.quoted(order) + " is " + known.phase().word() + " already");
    }
    ObjectNode answer =
        known.end() != null || known.cancelled()
            ? Json.object().put("id", id).put("decided", true)
            : changes.send(request, id, Json.bytes(Map.of("cancel", List.of(order))), false);
    return HttpResponse.<byte[]>accepted().body(Json.bytes(answer));
  }

  @Get("/orders/{order}/explanation")
  @Needs(Permission.VIEW)
  byte[] explain(String id, String order) {
    OrderState known = require(id, order);
    return limiter.run(
        () -> {
          OrderStory story = new OrderStory(histories.mission(id), known.name());
          histories.read(id, lifeOf(known, histories.parts(id)), story::apply);
          return Json.bytes(story.account().orElseThrow());
        });
  }

  @Get("/report")
  @Needs(Permission.VIEW)
  byte[] report(String id, @QueryValue Optional<String> part) {
    return Json.bytes(logs.ask(id, histories.span(id, part), ShiftLog::report));
  }

  /** An end may enter the history a moment after its time, and so in the next part. */
  private static Span lifeOf(OrderState order, List<Part> all) {
    OrderState.End end = order.end();
    int first =
        (int)
            all.stream().filter(part -> part.number() == 1 || part.time() < order.added()).count();
    int last =
        end == null
            ? all.size()
            : (int)
                Math.min(
                    all.size(), 1 + all.stream().filter(part -> part.time() <= end.time()).count());
    return Span.of(all, Math.max(first, last - MOST_PARTS_EXPLAINED + 1), last);
  }

  private Optional<OrderState> find(String id, Span span, String order) {
    return logs.ask(id, span, log -> Optional.ofNullable(log.orders().get(order)));
  }

  private Optional<OrderState> find(String id, String order) {
    List<Part> all = histories.parts(id);
    Span recent = Span.of(all, Optional.empty());
    return find(id, recent, order)
        .or(
            () ->
                parts.ending(id, order).stream()
                    .filter(part -> part < recent.first().number())
                    .flatMap(part -> find(id, Span.of(all, part, part), order).stream())
                    .findFirst());
  }

  private OrderState require(String id, String order) {
    return Failsafe.with(UNTIL_VISIBLE)
        .get(() -> find(id, order))
        .orElseThrow(() -> Problem.notFound("the mission has no order " + PlainText.quoted(order)));
  }

  /** Real robots keep the time of day. */
  private JsonNode jsonOf(String id, OrderState order) {
    MissionStatus mission = index.require(id).status();
    ObjectNode json = (ObjectNode) Json.parse(TraceJson.toString(order).getBytes(UTF_8));
    Double eta = order.eta();
    return eta == null || Entry.Submission.isSimulated(mission.getFleet())
        ? json
        : json.put(
            "etaAt",
            Instant.ofEpochMilli(mission.getSubmittedAt() + Math.round(1000 * eta)).toString());
  }

  private static Set<OrderState.Phase> phasesIn(String words) {
    return Stream.of(words.split(",", -1))
        .map(
            word ->
                Stream.of(OrderState.Phase.values())
                    .filter(phase -> phase.word().equals(word))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            Problem.badInput(
                                "'state' takes waiting, assigned, underway, done, waived and cancelled, but has "
                                    + PlainText.quoted(word))))
        .collect(Collectors.toSet());
  }
}
