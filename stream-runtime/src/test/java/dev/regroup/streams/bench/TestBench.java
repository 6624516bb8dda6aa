package dev.regroup.streams.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.MissionEvent;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.bench.MemoryRegistry;
import dev.regroup.schemas.log.Chunks;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import dev.regroup.streams.Stage;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/** Runs one stage without a broker, on a broker's clock that the test moves. */
public final class TestBench implements AutoCloseable {
  public static final long START = 1_800_000_000_000L;

  public final Wire wire = new Wire(new MemoryRegistry());

  private final Stage stage;
  private final Function<Wire, Processor<String, byte[], String, byte[]>> processor;
  private final Map<Topic, List<byte[]>> written = new EnumMap<>(Topic.class);
  private final List<Runnable> sent = new ArrayList<>();
  private TopologyTestDriver driver;
  private long now = START;

  public TestBench(
      Stage stage, Function<Wire, Processor<String, byte[], String, byte[]>> processor) {
    this.stage = stage;
    this.processor = processor;
    driver = newDriver(Map.of());
  }

  public static Entry.Submission submission(String mission, String fleet) {
    return new Entry.Submission(
        ByteBuffer.wrap(mission.getBytes(UTF_8)), fleet, 1, START, "test", 1);
  }

  private TopologyTestDriver newDriver(Map<String, byte[]> restored) {
    Properties properties = new Properties();
    properties.put(StreamsConfig.APPLICATION_ID_CONFIG, "bench-" + UUID.randomUUID());
    Topology topology =
        stage.addTo(new Topology(), () -> restoring(restored, processor.apply(wire)));
    return new TopologyTestDriver(topology, properties, Instant.ofEpochMilli(now));
  }

  /** The driver has no changelog, so the store is filled just before the processor sees it. */
  private Processor<String, byte[], String, byte[]> restoring(
      Map<String, byte[]> restored, Processor<String, byte[], String, byte[]> actual) {
    return new Processor<>() {
      @Override
      public void init(ProcessorContext<String, byte[]> context) {
        KeyValueStore<String, byte[]> store = context.getStateStore(stage.name());
        restored.forEach(store::put);
        actual.init(context);
      }

      @Override
      public void process(Record<String, byte[]> record) {
        actual.process(record);
      }
    };
  }

  /** In ms since 1970. */
  public long now() {
    return now;
  }

  public void pass(double seconds) {
    now += Math.round(seconds * 1000);
    driver.advanceWallClockTime(Duration.ofMillis(Math.round(seconds * 1000)));
  }

  /** Moves the service's clock alone, as if it were reading the log late. */
  public void lag(Duration by) {
    driver.advanceWallClockTime(by);
  }

  public void send(Topic topic, String key, byte[] value) {
    long at = now;
    Runnable send =
        () ->
            driver
                .createInputTopic(
                    topic.topicName(), new StringSerializer(), new ByteArraySerializer())
                .pipeInput(key, value, at);
    sent.add(send);
    send.run();
  }

  public void send(Topic topic, String key, SpecificRecord value) {
    send(topic, key, wire.encode(topic, value));
  }

  public void send(Topic topic, String mission, Entry... entries) {
    Chunks.split(wire, topic, new Message(mission, now, List.of(entries)))
        .forEach(value -> send(topic, mission, value));
  }

  public void send(Topic topic, String mission, MissionEvent... events) {
    send(topic, mission, Arrays.stream(events).map(Entry.Happened::new).toArray(Entry[]::new));
  }

  /** Waits until no mission is behind. */
  public void settle() {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
    while (store().keySet().stream().anyMatch(key -> key.startsWith("waiting"))) {
      assertThat(System.nanoTime() - deadline).as("a mission is stuck").isNegative();
      LockSupport.parkNanos(2_000_000);
      driver.advanceWallClockTime(Duration.ofMillis(10));
    }
  }

  /** The values of all records written to the topic so far. */
  public List<byte[]> values(Topic topic) {
    List<byte[]> values = written.computeIfAbsent(topic, unused -> new ArrayList<>());
    values.addAll(
        driver
            .createOutputTopic(
                topic.topicName(), new StringDeserializer(), new ByteArrayDeserializer())
            .readValuesToList());
    return values;
  }

  public <T extends SpecificRecord> List<T> records(Topic topic, Class<T> type) {
    settle();
    return values(topic).stream().map(value -> wire.decode(type, value)).toList();
  }

  public List<Message> messages(Topic topic, String mission) {
    Chunks chunks = new Chunks(wire);
    return values(topic).stream()
        .flatMap(value -> chunks.join(value).stream())
        .filter(message -> message.mission().equals(mission))
        .toList();
  }

  /** A mission's entries and events of one type, once all is settled. */
  public <T> List<T> all(Class<T> type, Topic topic, String mission) {
    settle();
    return messages(topic, mission).stream()
        .flatMap(message -> message.entries().stream())
        .<Object>map(entry -> entry instanceof Entry.Happened happened ? happened.event() : entry)
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }

  /** A copy of what the stage has stored, less its offsets. */
  public Map<String, byte[]> store() {
    Map<String, byte[]> copy = changelog();
    copy.keySet().removeIf(key -> key.startsWith("applied/"));
    return copy;
  }

  private Map<String, byte[]> changelog() {
    Map<String, byte[]> copy = new TreeMap<>();
    try (KeyValueIterator<String, byte[]> all =
        driver.<String, byte[]>getKeyValueStore(stage.name()).all()) {
      all.forEachRemaining(entry -> copy.put(entry.key, entry.value));
    }
    return copy;
  }

  /** Starts the stage afresh with nothing but its changelog, and so from offset 0 of its inputs. */
  public void crash() {
    crash(store -> {});
  }

  /** Also changes what the changelog holds. */
  public void crash(Consumer<Map<String, byte[]>> damage) {
    stage.outputs().forEach(this::values);
    values(Topic.DEAD_LETTERS);
    Map<String, byte[]> saved = changelog();
    damage.accept(saved);
    driver.close();
    driver = newDriver(saved);
    sent.forEach(Runnable::run);
  }

  @Override
  public void close() {
    driver.close();
  }
}
