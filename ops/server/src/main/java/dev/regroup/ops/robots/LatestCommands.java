package dev.regroup.ops.robots;

import dev.regroup.avro.RobotCommand;
import dev.regroup.ops.cluster.Cluster;
import dev.regroup.ops.cluster.ServerPart;
import dev.regroup.ops.cluster.TopicFollower;
import dev.regroup.schemas.Keys;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import io.micronaut.context.annotation.Requires;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The latest command to each real robot, and the requests that wait for a newer one. */
@Singleton
@Requires(property = "regroup.services.ingest", value = "true")
final class LatestCommands implements ServerPart {
  /** A command with its offset in the topic, which rises with every command and every resend. */
  record Delivery(long cursor, RobotCommand command) {}

  private record Wait(long after, CompletableFuture<Optional<Delivery>> answer) {}

  private static final int WAITS_PER_ROBOT = 4;

  private final Wire wire;
  private final Map<String, Delivery> latest = new HashMap<>();
  private final Map<String, List<Wait>> waits = new HashMap<>();
  private final TopicFollower follower;

  LatestCommands(Cluster cluster, Wire wire) {
    this.wire = wire;
    follower = new TopicFollower(cluster, Topic.COMMANDS.topicName(), this::deliver);
    // Nothing is handed out before the view is whole: an old command must not pass for the latest.
    follower.catchUp();
  }

  /** Completes with the robot's command once it is past the cursor, or empty when time is up. */
  synchronized CompletableFuture<Optional<Delivery>> next(
      String robot, long after, Duration patience) {
    Delivery delivery = latest.get(robot);
    if (delivery != null && delivery.cursor() > after) {
      return CompletableFuture.completedFuture(Optional.of(delivery));
    }
    List<Wait> waiting = waits.computeIfAbsent(robot, first -> new ArrayList<>());
    Wait wait = new Wait(after, new CompletableFuture<>());
    waiting.add(wait);
    if (waiting.size() > WAITS_PER_ROBOT) {
      waiting.get(0).answer().complete(Optional.empty());
    }
    return wait.answer()
        .completeOnTimeout(Optional.empty(), patience.toMillis(), TimeUnit.MILLISECONDS)
        .whenComplete((answer, failure) -> forget(robot, wait));
  }

  @PreDestroy
  void close() {
    follower.close();
  }

  private synchronized void forget(String robot, Wait wait) {
    waits.computeIfPresent(
        robot, (name, waiting) -> waiting.remove(wait) && waiting.isEmpty() ? null : waiting);
  }

  private void deliver(ConsumerRecord<String, byte[]> record) {
    String robot = record.key();
    if (Keys.isDriven(robot)) {
      return;
    }
    Delivery delivery =
        record.value() == null
            ? null
            : new Delivery(record.offset(), wire.decode(RobotCommand.class, record.value()));
    List<Wait> waiting;
    synchronized (this) {
      latest.compute(robot, (name, old) -> delivery);
      waiting = List.copyOf(waits.getOrDefault(robot, List.of()));
    }
    for (Wait wait : waiting) {
      if (delivery != null && delivery.cursor() > wait.after()) {
        wait.answer().complete(Optional.of(delivery));
      }
    }
  }
}
