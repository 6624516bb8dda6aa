package dev.regroup.streams;

import dev.regroup.schemas.Answers;
import dev.regroup.schemas.KafkaSettings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How soon a group gives up on a copy that has died. */
public final class Sessions {
  private static final Logger LOG = LoggerFactory.getLogger(Sessions.class);
  private static final int WANTED_MS = 1500;
  private static final int HEARTBEAT_MS = 200;
  private static final String SHORTEST = "group.min.session.timeout.ms";

  /** Kafka's default for that, which is assumed where the brokers do not tell theirs. */
  private static final int USUAL_SHORTEST_MS = 6000;

  private Sessions() {}

  /**
   * A consumer's settings for the shortest session that makes sense and that every broker allows. A
   * restarted copy takes its old place without waiting for it.
   */
  public static Map<String, Object> settings(KafkaSettings kafka) {
    int timeout = Math.max(WANTED_MS, shortestAllowed(kafka));
    LOG.debug("A copy that dies is replaced after {} ms", timeout);
    return Map.of(
        "group.instance.id",
        kafka.instanceId(),
        "session.timeout.ms",
        timeout,
        "heartbeat.interval.ms",
        HEARTBEAT_MS);
  }

  private static int shortestAllowed(KafkaSettings kafka) {
    Admin admin = Admin.create(kafka.client());
    try {
      List<ConfigResource> brokers =
          Answers.await(admin.describeCluster().nodes()).stream()
              .map(node -> new ConfigResource(ConfigResource.Type.BROKER, node.idString()))
              .toList();
      return Answers.await(admin.describeConfigs(brokers).all()).values().stream()
          .map(config -> config.get(SHORTEST))
          .mapToInt(
              entry ->
                  entry == null || entry.value() == null
                      ? USUAL_SHORTEST_MS
                      : Integer.parseInt(entry.value()))
          .max()
          .orElse(USUAL_SHORTEST_MS);
    } catch (KafkaException e) {
      LOG.debug("The brokers do not tell their {}", SHORTEST, e);
      return USUAL_SHORTEST_MS;
    } finally {
      admin.close(Duration.ZERO);
    }
  }
}
