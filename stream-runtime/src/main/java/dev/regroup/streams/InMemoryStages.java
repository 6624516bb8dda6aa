package dev.regroup.streams;

import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;

/**
 * Runs stages with no broker, and hands what each writes to those that read it. Not thread-safe.
 */
public final class InMemoryStages implements AutoCloseable {
  private static final Duration LOOK_AGAIN = Duration.ofMillis(10);

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Written(Topic topic, String key, byte[] value) {}

  private final Map<Stage, TopologyTestDriver> drivers = new LinkedHashMap<>();
  private final Queue<Written> unread = new ArrayDeque<>();
  private final Map<Topic, List<byte[]>> results = new EnumMap<>(Topic.class);
  private final Wire wire;
  private long now = System.currentTimeMillis();

  /** Takes the stages of several services. It leaves nothing in the directory once closed. */
  public InMemoryStages(
      List<Map<Stage, ProcessorSupplier<String, byte[], String, byte[]>>> services,
      Wire wire,
      Path stateDirectory) {
    this.wire = wire;
    services.forEach(
        service ->
            service.forEach(
                (stage, processor) -> {
                  Properties properties = new Properties();
                  properties.put(StreamsConfig.APPLICATION_ID_CONFIG, "in-memory-" + stage.name());
                  properties.put(StreamsConfig.STATE_DIR_CONFIG, stateDirectory.toString());
                  // Any other would write a checkpoint to the disk after each record.
                  properties.put(
                      StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
                  drivers.put(
                      stage,
                      new TopologyTestDriver(stage.addTo(new Topology(), processor), properties));
                }));
  }

  /** Returns once all that follows from the record has happened. */
  public void send(Topic topic, String key, byte[] value) {
    unread.add(new Written(topic, key, value));
    deliver();
  }

  /** Moves the broker's clock and the stages' on. */
  public void pass(Duration time) {
    now += time.toMillis();
    drivers.forEach(
        (stage, driver) -> {
          driver.advanceWallClockTime(time);
          collect(stage, driver);
        });
    deliver();
  }

  /** The values since the last call, of a topic that no stage reads. */
  public List<byte[]> take(Topic topic) {
    return Objects.requireNonNullElse(results.remove(topic), List.of());
  }

  @Override
  public void close() {
    drivers.values().forEach(TopologyTestDriver::close);
  }

  private void deliver() {
    while (!unread.isEmpty()) {
      Written next = unread.remove();
      boolean read = false;
      for (Map.Entry<Stage, TopologyTestDriver> reader : drivers.entrySet()) {
        if (reader.getKey().inputs().contains(next.topic())) {
          read = true;
          reader
              .getValue()
              .createInputTopic(
                  next.topic().topicName(), new StringSerializer(), new ByteArraySerializer())
              .pipeInput(next.key(), next.value(), now);
          collect(reader.getKey(), reader.getValue());
        }
      }
      if (!read) {
        results.computeIfAbsent(next.topic(), unused -> new ArrayList<>()).add(next.value());
      }
    }
  }

  /** A slow job goes on beside its stage, which takes the outcome only as its clock moves. */
  private void collect(Stage stage, TopologyTestDriver driver) {
    MissionStore store =
        new MissionStore(driver.getKeyValueStore(stage.name()), wire, stage.inputs().get(0));
    while (!store.allWaiting().isEmpty()) {
      LockSupport.parkNanos(LOOK_AGAIN.toNanos());
      driver.advanceWallClockTime(LOOK_AGAIN);
    }
    for (Topic topic : stage.outputs()) {
      driver
          .createOutputTopic(
              topic.topicName(), new StringDeserializer(), new ByteArrayDeserializer())
          .readKeyValuesToList()
          .forEach(record -> unread.add(new Written(topic, record.key, record.value)));
    }
  }
}
