package dev.regroup.streams;

import static java.util.Objects.requireNonNull;

import dev.regroup.schemas.KafkaSettings;
import dev.regroup.schemas.Retention;
import dev.regroup.schemas.TopicSetup;
import dev.regroup.schemas.registry.RegistryException;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.processor.StateRestoreListener;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A service that is one exactly-once Kafka Streams application. */
public abstract class StreamsService implements Service {
  private static final Logger LOG = LoggerFactory.getLogger(StreamsService.class);

  /** A stream thread that has not polled for so long hangs. */
  private static final double HUNG_SECONDS = 30;

  private static final long EXCUSE_NANOS = TimeUnit.MINUTES.toNanos(1);

  private final String name;
  private final List<Stage> stages;
  private final KafkaSettings settings;
  private final Topology topology = new Topology();
  private volatile @Nullable KafkaStreams streams;
  private @Nullable OrphanedTransactions orphans;
  private volatile String lastFailure = "";
  private volatile long failedAt = System.nanoTime() - EXCUSE_NANOS;
  private volatile long excusedUntil = System.nanoTime();

  @SuppressWarnings("this-escape") // The gauge is read later.
  protected StreamsService(
      String name,
      Map<Stage, ProcessorSupplier<String, byte[], String, byte[]>> processors,
      KafkaSettings settings,
      MeterRegistry meters) {
    this.name = name;
    // The order numbers the tasks, on which all copies must agree.
    stages = processors.keySet().stream().sorted(Comparator.comparing(Stage::name)).toList();
    stages.forEach(stage -> stage.addTo(topology, requireNonNull(processors.get(stage))));
    this.settings = settings;
    Gauge.builder("regroup.consumer.lag", this::lag)
        .description("Records that the service has yet to fetch")
        .tag("service", name)
        .register(meters);
  }

  private Properties properties() {
    Map<String, Object> defaults = new TreeMap<>(tuning());
    defaults.put("num.standby.replicas", 1);
    Sessions.settings(settings)
        .forEach(
            (key, value) ->
                defaults.put(
                    key.equals("group.instance.id") ? "main.consumer." + key : key, value));
    defaults.put("state.dir", settings.stateDirectory().toString());
    Properties properties = new Properties();
    properties.putAll(settings.client(defaults));
    properties.put(StreamsConfig.APPLICATION_ID_CONFIG, application());
    properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
    return properties;
  }

  /** What makes a stage quick. The benchmarks give their baseline the same. */
  public static Map<String, Object> tuning() {
    Map<String, Object> defaults = new TreeMap<>();
    defaults.put("metric.reporters", "");
    // Urgent records ask for a commit at once; these bound the wait of all others.
    defaults.put("commit.interval.ms", 100);
    defaults.put("poll.ms", 25);
    // Nobody sees a record before its commit, which sends all that lingers in one request.
    defaults.put("linger.ms", 100);
    defaults.put("producer.batch.size", 128 << 10);
    // The broker turns a transaction's first request away until it has closed the one before.
    // Requests behind that one would be out of sequence, and wait for a retry of their own.
    defaults.put("producer.max.in.flight.requests.per.connection", 1);
    defaults.put("producer.retry.backoff.ms", 5);
    defaults.put("fetch.max.wait.ms", 200);
    defaults.put("transaction.timeout.ms", 10000);
    defaults.put("restore.consumer.max.poll.records", 20_000);
    defaults.put("restore.consumer.max.partition.fetch.bytes", 4 << 20);
    // Or a rare failure would first wait for the metadata of its topics.
    defaults.put("producer.metadata.max.idle.ms", Integer.MAX_VALUE);
    return defaults;
  }

  private String application() {
    return "regroup-" + name;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final synchronized void start() {
    TopicSetup.ensure(
        settings,
        stages.stream()
            .collect(
                Collectors.toMap(
                    stage -> stage.changelog(application()), stage -> Retention.CHANGELOG)));
    KafkaStreams started = new KafkaStreams(topology, properties());
    started.setUncaughtExceptionHandler(this::retry);
    started.setGlobalStateRestoreListener(new Restoration());
    OrphanedTransactions fencing = new OrphanedTransactions(application(), settings, started);
    orphans = fencing;
    started.setStateListener(
        (now, before) -> {
          if (now == KafkaStreams.State.REBALANCING || now == KafkaStreams.State.RUNNING) {
            fencing.abortSoon();
          }
        });
    streams = started;
    started.start();
  }

  // What gets here is an outage, of the registry say: bad records never do.
  private StreamThreadExceptionResponse retry(Throwable failure) {
    Throwable cause = failure.getCause() == null ? failure : failure.getCause();
    lastFailure = "; last failure: " + cause.getMessage();
    if (cause instanceof RegistryException) {
      excuse();
    }
    failedAt = System.nanoTime();
    LOG.warn("The {} failed and will try again", name, failure);
    try {
      Thread.sleep(1000);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return StreamThreadExceptionResponse.REPLACE_THREAD;
  }

  @Override
  public final boolean ready() {
    KafkaStreams current = streams;
    return current != null && current.state() == KafkaStreams.State.RUNNING && !hangs(current);
  }

  @Override
  public final boolean waiting() {
    return System.nanoTime() - excusedUntil < 0;
  }

  @Override
  public final synchronized void restart() {
    close();
    start();
  }

  private void excuse() {
    excusedUntil = System.nanoTime() + EXCUSE_NANOS;
  }

  private static boolean hangs(KafkaStreams streams) {
    return streams.metrics().values().stream()
        .anyMatch(
            metric ->
                metric.metricName().name().equals("last-poll-seconds-ago")
                    && !String.valueOf(metric.metricName().tags().get("client-id"))
                        .endsWith("restore-consumer")
                    && metric.metricValue() instanceof Double seconds
                    && seconds > HUNG_SECONDS);
  }

  @Override
  public final String state() {
    KafkaStreams current = streams;
    if (current == null) {
      return "not started";
    }
    String state = hangs(current) ? "hanging" : current.state().name().toLowerCase(Locale.ROOT);
    return state + (ready() ? "" : lastFailure);
  }

  private double lag() {
    KafkaStreams current = streams;
    return current == null ? Double.NaN : lagIn(current.metrics());
  }

  /** The sum of the consumers' lags on all partitions. */
  public static double lagIn(Map<MetricName, ? extends Metric> metrics) {
    double lag = 0;
    for (Metric metric : metrics.values()) {
      if (metric.metricName().name().equals("records-lag")
          && !String.valueOf(metric.metricName().tags().get("topic")).endsWith("-changelog")
          && metric.metricValue() instanceof Double value
          && !value.isNaN()) {
        lag += value;
      }
    }
    return lag;
  }

  @Override
  public final synchronized void close() {
    KafkaStreams current = streams;
    streams = null;
    if (current != null) {
      current.close(
          new KafkaStreams.CloseOptions().timeout(Duration.ofSeconds(5)).leaveGroup(true));
      requireNonNull(orphans).close();
    }
  }

  private final class Restoration implements StateRestoreListener {
    @Override
    public void onRestoreStart(TopicPartition partition, String store, long from, long to) {}

    @Override
    public void onBatchRestored(TopicPartition partition, String store, long offset, long count) {
      // A thread that fails again and again restores each time, and that is no progress.
      if (System.nanoTime() - failedAt > EXCUSE_NANOS) {
        excuse();
      }
    }

    @Override
    public void onRestoreEnd(TopicPartition partition, String store, long total) {}
  }
}
