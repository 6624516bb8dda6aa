package dev.regroup.ops.monitoring;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.ops.access.Needs;
import dev.regroup.ops.access.Permission;
import dev.regroup.ops.cluster.Cluster;
import dev.regroup.ops.http.Json;
import dev.regroup.streams.Service;
import dev.regroup.text.PlainText;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;

/**
 * Readiness: 200 while Kafka answers and every service of this process does its work. Micronaut's
 * health endpoint would need as much code in indicators, and answers in another shape than we
 * promised.
 */
@Controller("/health")
final class HealthController {
  private static final Duration PATIENCE = Duration.ofSeconds(3);
  private static final long FRESH_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private final Cluster cluster;
  private final List<Service> services;
  private long askedAt = System.nanoTime() - FRESH_NANOS;
  private int brokers;

  HealthController(Cluster cluster, List<Service> services) {
    this.cluster = cluster;
    this.services = services;
  }

  @Get
  @Needs(Permission.NONE)
  @ExecuteOn(TaskExecutors.BLOCKING)
  HttpResponse<byte[]> health() {
    ObjectNode parts = Json.object();
    int count = brokers();
    boolean up =
        describe(
            parts, "kafka", count > 0, count > 0 ? PlainText.count(count, "broker") : "no answer");
    for (Service service : services) {
      up &= describe(parts, service.name(), service.ready(), service.state());
    }
    ObjectNode body = Json.object().put("status", word(up)).set("details", parts);
    return HttpResponse.status(up ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE)
        .body(Json.bytes(body));
  }

  /** Anybody may ask, so Kafka is asked twice a second at most. */
  private synchronized int brokers() {
    if (System.nanoTime() - askedAt >= FRESH_NANOS) {
      try {
        brokers = cluster.brokers(PATIENCE);
      } catch (KafkaException e) {
        brokers = 0;
      }
      askedAt = System.nanoTime();
    }
    return brokers;
  }

  private static boolean describe(ObjectNode parts, String name, boolean up, String state) {
    parts.putObject(name).put("status", word(up)).put("state", state);
    return up;
  }

  private static String word(boolean up) {
    return up ? "UP" : "DOWN";
  }
}
