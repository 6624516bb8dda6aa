package dev.regroup.benchmarks.chaos;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.geometry.Point;
import dev.regroup.ops.http.Json;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * A healthy robot that follows the API's manual, and notes each command that it should not have
 * got.
 */
final class HttpRobot implements AutoCloseable {
  private static final long TICK_MS = 100;
  private static final long RETRY_MS = 1000;

  private final Http ingest;
  private final String name;
  private final Consumer<String> complaints;
  private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(3);
  private final ArrayNode unsent = JsonNodeFactory.instance.arrayNode();
  private final Deque<Point> route = new ArrayDeque<>();
  private final Map<String, Integer> worked = new HashMap<>();
  private JsonNode command = Json.object().put("id", -1);
  private String outcome = "done";
  private Point at;
  private double workLeft;
  private long sequence;
  private long cursor = -1;

  HttpRobot(Http ingest, String name, Point at, Consumer<String> complaints) {
    this.ingest = ingest;
    this.name = name;
    this.at = at;
    this.complaints = complaints;
    for (Runnable job : List.<Runnable>of(this::tick, this::send, this::fetch)) {
      var unused = threads.scheduleWithFixedDelay(job, 0, TICK_MS, TimeUnit.MILLISECONDS);
    }
  }

  String name() {
    return name;
  }

  /** How often it has really done the task. */
  synchronized int timesDone(String task) {
    return worked.getOrDefault(task, 0);
  }

  private synchronized void tick() {
    double seconds = TICK_MS / 1000.0;
    workLeft -= seconds;
    boolean corner = false;
    if (!route.isEmpty()) {
      double share =
          command.at("/order/speed").asDouble() * seconds / at.distanceTo(route.element());
      corner = share >= 1;
      at = corner ? route.remove() : at.towards(route.element(), share);
    }
    if (outcome.equals("accepted") && route.isEmpty() && workLeft <= 0) {
      outcome = "done";
      worked.merge(command.at("/order/task").asText(), 1, Integer::sum);
      acknowledge();
    } else {
      report().put("corner", corner);
    }
  }

  private ObjectNode report() {
    ObjectNode report = unsent.addObject().put("robot", name).put("sequence", ++sequence);
    report.putArray("at").add(at.x()).add(at.y());
    return report;
  }

  private void acknowledge() {
    report()
        .put("corner", true)
        .putObject("ack")
        .put("mission", command.path("mission").asText())
        .put("command", command.path("id").asLong())
        .put("outcome", outcome);
  }

  private void send() {
    String batch;
    synchronized (this) {
      batch = unsent.toString();
      unsent.removeAll();
    }
    while (ingest.post("/api/v1/telemetry", batch).isEmpty() && !threads.isShutdown()) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(RETRY_MS));
    }
  }

  private void fetch() {
    Optional<byte[]> answer =
        ingest.get("/api/v1/robots/%s/command?after=%d&wait=25".formatted(name, cursor));
    if (answer.isEmpty()) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(RETRY_MS));
    } else if (answer.get().length > 0) {
      JsonNode next = Json.parse(answer.get());
      cursor = next.path("cursor").asLong();
      obey(next);
    }
  }

  private synchronized void obey(JsonNode next) {
    JsonNode order = next.path("order");
    if (next.path("id").asLong() > command.path("id").asLong()) {
      command = next;
      outcome = "accepted";
      route.clear();
      order
          .path("route")
          .forEach(point -> route.add(new Point(point.get(0).asDouble(), point.get(1).asDouble())));
      workLeft = order.path("delay").asDouble() + order.path("duration").asDouble();
    } else if (!next.path("id").equals(command.path("id"))
        || !order.equals(command.path("order"))) {
      complaints.accept("%s got %s after %s".formatted(name, next, command));
    }
    acknowledge();
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
