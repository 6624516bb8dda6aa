package dev.regroup.ingest;

import dev.regroup.avro.HealthReport;
import dev.regroup.avro.Pulse;
import dev.regroup.avro.Telemetry;
import dev.regroup.schemas.Keys;
import dev.regroup.schemas.ReportSink;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one door through which reports enter Kafka. It stamps each with this machine's clock, so a
 * robot's own clock counts for nothing. Thread-safe.
 */
public final class Intake implements ReportSink, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Intake.class);

  /** Records that may wait for Kafka's answer: two full batches. Urgent ones get as many again. */
  static final int ROOM = 4 * ReportParser.MAX_REPORTS;

  /** Refused robots back off before they try again, and are not silent meanwhile. */
  static final long GRACE_MS = 3000;

  private final Producer<String, byte[]> producer;
  private final Wire wire;
  private final LongSupplier clock;
  private final int partitions;
  private final Runnable hurry;
  private final AtomicInteger unconfirmed = new AtomicInteger();
  private final Counter accepted;
  private final Counter refused;
  private volatile boolean backlogged;
  private volatile long deafUntil;
  private volatile long confirmedAt;

  /** Batches and pulses that Kafka has yet to answer, from since the last pulse and up to it. */
  private volatile AtomicInteger openSincePulse = new AtomicInteger();

  private volatile AtomicInteger openUpToPulse = new AtomicInteger();

  /** Routine reports may linger in the producer. {@code hurry} has it send them all soon. */
  Intake(
      Producer<String, byte[]> producer,
      Runnable hurry,
      Wire wire,
      MeterRegistry meters,
      LongSupplier clock) {
    this.hurry = hurry;
    this.producer = producer;
    this.wire = wire;
    this.clock = clock;
    partitions = producer.partitionsFor(Topic.TELEMETRY.topicName()).size();
    producer.partitionsFor(Topic.HEALTH.topicName());
    accepted = meters.counter("regroup.ingest.records", "outcome", "accepted");
    refused = meters.counter("regroup.ingest.records", "outcome", "refused");
    meters.gauge("regroup.ingest.unconfirmed", unconfirmed);
  }

  /**
   * Takes all of a batch or none. The result completes once Kafka holds all of it.
   *
   * @throws OverloadedException if Kafka or failure detection is too far behind
   */
  public CompletableFuture<Void> accept(Batch batch) {
    int size = batch.size();
    if (backlogged && !batch.urgent()) {
      throw refusal(size, "failure detection is too far behind");
    }
    if (unconfirmed.addAndGet(size) > (batch.urgent() ? 2 * ROOM : ROOM)) {
      unconfirmed.addAndGet(-size);
      throw refusal(size, "too many reports are waiting for Kafka");
    }
    Receipt receipt = new Receipt(size);
    AtomicInteger open = openSincePulse;
    open.incrementAndGet();
    var unused = receipt.done.whenComplete((held, failure) -> open.decrementAndGet());
    try {
      batch.health().forEach(report -> send(report, receipt));
      batch.telemetry().forEach(report -> send(report, receipt));
    } catch (RuntimeException e) {
      receipt.abandon(e);
    }
    if (batch.holdsFailureOrAnswer()) {
      hurry.run();
    }
    return receipt.done;
  }

  @Override
  public void telemetry(Telemetry report) {
    send(report, Intake::logFailure);
    // A simulated fleet keeps its mission's clock, and a pulse may let that jump.
    if (report.getAcknowledgement() != null || report.getPulse() != null) {
      hurry.run();
    }
  }

  @Override
  public void health(HealthReport report) {
    send(report, Intake::logFailure);
    hurry.run();
  }

  @Override
  public void close() {
    producer.close(Duration.ofSeconds(2));
  }

  /**
   * Says on every partition that a robot could have been heard just now, if that is true. It is not
   * while Kafka owes an old answer on any topic, as whoever waits for that sends nothing more.
   */
  void pulse(String sender) {
    if (openUpToPulse.get() > 0) {
      return;
    } else if (refusing()) {
      if (unconfirmed.get() == 0) {
        confirmedAt = clock.getAsLong();
      }
      return;
    }
    Telemetry pulse = new Telemetry();
    pulse.setRobot("");
    pulse.setSource(sender);
    pulse.setPulse(new Pulse());
    pulse.setReceivedAt(clock.getAsLong());
    byte[] value = wire.encode(Topic.TELEMETRY, pulse);
    AtomicInteger open = openSincePulse;
    openUpToPulse = open;
    openSincePulse = new AtomicInteger();
    for (int partition = 0; partition < partitions; partition++) {
      var unused =
          producer.send(
              new ProducerRecord<>(Topic.TELEMETRY.topicName(), partition, "", value),
              (written, failure) -> {
                open.decrementAndGet();
                if (failure == null) {
                  confirmedAt = clock.getAsLong();
                }
              });
      open.incrementAndGet();
    }
  }

  /** Whether, within so many milliseconds, Kafka confirmed a write or owed no answer. */
  boolean wroteWithin(long ms) {
    return clock.getAsLong() - confirmedAt <= ms;
  }

  boolean refusing() {
    return clock.getAsLong() < deafUntil;
  }

  void setBacklogged(boolean backlogged) {
    this.backlogged = backlogged;
  }

  private OverloadedException refusal(int size, String cause) {
    deafUntil = clock.getAsLong() + GRACE_MS;
    refused.increment(size);
    return new OverloadedException(cause);
  }

  private void send(Telemetry report, Callback callback) {
    report.setReceivedAt(clock.getAsLong());
    String key = Keys.robot(report.getDrivenIn(), report.getRobot());
    send(Topic.TELEMETRY, key, wire.encode(Topic.TELEMETRY, report), callback);
  }

  private void send(HealthReport report, Callback callback) {
    report.setReceivedAt(clock.getAsLong());
    String key = Keys.robot(report.getDrivenIn(), report.getRobot());
    send(Topic.HEALTH, key, wire.encode(Topic.HEALTH, report), callback);
  }

  private void send(Topic topic, String key, byte[] value, Callback callback) {
    int partition = Keys.partition(key, partitions);
    var unused =
        producer.send(new ProducerRecord<>(topic.topicName(), partition, key, value), callback);
  }

  private static void logFailure(RecordMetadata written, @Nullable Exception failure) {
    if (failure != null) {
      LOG.warn("Kafka did not take a driver's report: {}", failure.toString());
    }
  }

  /** Counts a batch's records down as Kafka answers. */
  private final class Receipt implements Callback {
    final CompletableFuture<Void> done = new CompletableFuture<>();
    private final int size;
    private int open;

    Receipt(int size) {
      this.size = size;
      open = size;
      if (size == 0) {
        done.complete(null);
      }
    }

    @Override
    public synchronized void onCompletion(RecordMetadata written, @Nullable Exception failure) {
      if (failure != null) {
        abandon(failure);
      } else if (open > 0 && --open == 0) {
        unconfirmed.addAndGet(-size);
        accepted.increment(size);
        confirmedAt = clock.getAsLong();
        done.complete(null);
      }
    }

    synchronized void abandon(Exception failure) {
      if (open > 0) {
        open = 0;
        unconfirmed.addAndGet(-size);
        deafUntil = clock.getAsLong() + GRACE_MS;
        done.completeExceptionally(failure);
      }
    }
  }
}
