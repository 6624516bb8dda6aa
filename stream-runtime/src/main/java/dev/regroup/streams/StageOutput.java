package dev.regroup.streams;

import dev.regroup.avro.DeadLetter;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.log.Chunks;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.log.Origin;
import dev.regroup.text.PlainText;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.ByteBuffer;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A stage's way out: its topics, its dead letters, and the choice of when to commit. */
public final class StageOutput {
  private static final Logger LOG = LoggerFactory.getLogger(StageOutput.class);
  private static final int MAX_DEAD_BYTES = 256 * 1024;
  private static final int MAX_CAUSE_CHARS = 2000;
  private static final long BACKLOG_MS = 250;
  private static final double COMMITS_PER_MS = 0.03;
  private static final double COMMIT_BURST = 6;

  private final Stage stage;
  private final ProcessorContext<String, byte[]> context;
  private final Wire wire;
  private final Counter deadLetters;
  private double commitsLeft = COMMIT_BURST;
  private long refilledAt;
  private long warnedAt;

  public StageOutput(
      Stage stage, ProcessorContext<String, byte[]> context, Wire wire, MeterRegistry meters) {
    this.stage = stage;
    this.context = context;
    this.wire = wire;
    this.deadLetters =
        Counter.builder("regroup.dead.letters")
            .description("Records that could not be used")
            .tag("stage", stage.name())
            .register(meters);
  }

  public void send(Topic topic, String key, byte[] value) {
    context.forward(new Record<>(key, value, context.currentSystemTimeMs()), stage.sink(topic));
  }

  public void send(Topic topic, Message message) {
    Chunks.split(wire, topic, message).forEach(value -> send(topic, message.mission(), value));
  }

  /**
   * Asks for a commit now, so that the next service need not wait. In a flood or a backlog, a
   * commit per record would only add to the wait, so there the usual interval applies.
   *
   * @param appendedAt when the broker took the urgent record
   */
  public void hurry(long appendedAt) {
    long now = context.currentSystemTimeMs();
    commitsLeft =
        Math.min(COMMIT_BURST, commitsLeft + Math.max(0, now - refilledAt) * COMMITS_PER_MS);
    refilledAt = now;
    if (commitsLeft >= 1 && now - appendedAt < BACKLOG_MS) {
      commitsLeft--;
      context.commit();
    }
  }

  /** Sets a record aside with its cause. */
  public void deadLetter(Origin origin, byte @Nullable [] value, String cause) {
    deadLetters.increment();
    String topic = origin.topic().topicName();
    String shortCause = cause.substring(0, Math.min(cause.length(), MAX_CAUSE_CHARS));
    if (context.currentSystemTimeMs() - warnedAt > 1000) {
      warnedAt = context.currentSystemTimeMs();
      LOG.warn("Dead letter from {}: {}", topic, PlainText.printable(shortCause));
    }
    ByteBuffer kept =
        value == null
            ? ByteBuffer.allocate(0)
            : ByteBuffer.wrap(value, 0, Math.min(value.length, MAX_DEAD_BYTES));
    DeadLetter letter =
        new DeadLetter(topic, origin.partition(), origin.offset(), shortCause, kept);
    send(Topic.DEAD_LETTERS, topic, wire.encode(Topic.DEAD_LETTERS, letter));
  }
}
