package dev.regroup.schemas.log;

import dev.regroup.schemas.KafkaSettings;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Sends what operators ask for: submissions, actions, spares and injections. Thread-safe. */
public final class MissionWriter implements AutoCloseable {
  private final Producer<String, byte[]> producer;
  private final Wire wire;

  public MissionWriter(KafkaSettings settings, Wire wire) {
    this.producer = settings.producer();
    this.wire = wire;
  }

  /** Completes once Kafka holds the entries. A mission's second submission is ignored. */
  public CompletableFuture<Void> send(String mission, Entry... entries) {
    Message message = new Message(mission, System.currentTimeMillis(), List.of(entries));
    List<CompletableFuture<?>> written = new ArrayList<>();
    for (byte[] value : Chunks.split(wire, Topic.MISSIONS, message)) {
      CompletableFuture<Void> done = new CompletableFuture<>();
      written.add(done);
      var unused =
          producer.send(
              new ProducerRecord<>(Topic.MISSIONS.topicName(), mission, value),
              (metadata, failure) -> {
                if (failure == null) {
                  done.complete(null);
                } else {
                  done.completeExceptionally(failure);
                }
              });
    }
    return CompletableFuture.allOf(written.toArray(new CompletableFuture<?>[0]));
  }

  @Override
  public void close() {
    producer.close(Duration.ofSeconds(5));
  }
}
