package dev.regroup.benchmarks.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.ops.http.Json;
import dev.regroup.schemas.Answers;
import dev.regroup.schemas.KafkaSettings;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.registry.RestSchemaRegistry;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** {@code ./regroup serve} with its defaults, on a directory that closing deletes. */
final class ServerUnderLoad implements AutoCloseable {
  static final String TELEMETRY = "/api/v1/telemetry";

  private final Path scratch = Files.createTempDirectory("regroup-load");
  private final ProcessBuilder serve;
  private final Thread reaper = new Thread(this::stop);
  private final String heap;
  private final KafkaSettings kafka;
  private Process process;
  private String url;
  private long startedAt;

  /** With the embedded broker. */
  ServerUnderLoad(String heap, String... options) throws IOException {
    this(heap, null, List.of(options));
  }

  /** On the given brokers, or else with its own. */
  ServerUnderLoad(String heap, @Nullable String brokers, List<String> options) throws IOException {
    this.heap = heap;
    String port = String.valueOf(Ports.free());
    List<String> command =
        new ArrayList<>(
            List.of(
                "./regroup",
                "serve",
                "--port",
                "0",
                "--data",
                scratch.resolve("data").toString(),
                "--partitions",
                "1"));
    command.addAll(brokers == null ? List.of("--kafka-port", port) : List.of("--kafka", brokers));
    command.addAll(options);
    serve = new ProcessBuilder(command);
    serve.environment().merge("JAVA_OPTS", "-Xmx" + heap, (given, ours) -> ours + " " + given);
    serve.environment().putIfAbsent("REGROUP_LOG", "error");
    command.add("--json-logs");
    serve.redirectError(ProcessBuilder.Redirect.INHERIT);
    Runtime.getRuntime().addShutdownHook(reaper);
    start();
    kafka =
        new KafkaSettings(
            brokers == null ? "127.0.0.1:" + port : brokers,
            Map.of(),
            1,
            1,
            scratch.resolve("state"),
            "load");
  }

  /** Another process on the same brokers. */
  ServerUnderLoad beside(String services) throws IOException {
    return new ServerUnderLoad(heap, kafka.bootstrap(), List.of("--only", services));
  }

  boolean hasPartitionsIn(String group) throws IOException {
    String instance = Files.readString(scratch.resolve("data/instance-id")).strip();
    try (Admin admin = Admin.create(kafka.client())) {
      return Answers.await(admin.describeConsumerGroups(List.of(group)).all()).values().stream()
          .flatMap(found -> found.members().stream())
          .anyMatch(
              member ->
                  member.groupInstanceId().orElse("").startsWith(instance)
                      && !member.assignment().topicPartitions().isEmpty());
    }
  }

  /** Has the embedded broker leave its records to the operating system. */
  void stopFlushing() {
    AlterConfigOp never =
        new AlterConfigOp(
            new ConfigEntry("log.flush.interval.messages", String.valueOf(Long.MAX_VALUE)),
            AlterConfigOp.OpType.SET);
    try (Admin admin = Admin.create(kafka.client())) {
      Answers.await(
          admin
              .incrementalAlterConfigs(
                  Map.of(new ConfigResource(ConfigResource.Type.BROKER, ""), List.of(never)))
              .all());
    }
  }

  InetSocketAddress address() {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), URI.create(url).getPort());
  }

  Path data() {
    return scratch.resolve("data");
  }

  /** In bytes. */
  double heapAfterCollection() throws IOException, InterruptedException {
    new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
            "" + process.pid(),
            "GC.run")
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start()
        .waitFor();
    return SoakRun.survivingHeap(metrics());
  }

  long threads() throws IOException {
    try (Stream<Path> tasks = Files.list(Path.of("/proc", "" + process.pid(), "task"))) {
      return tasks.count();
    }
  }

  /** Returns once it is ready. */
  void start() throws IOException {
    startedAt = System.nanoTime();
    process = serve.start();
    BufferedReader out = process.inputReader(UTF_8);
    url = requireNonNull(out.readLine(), "the server did not start").substring("ready ".length());
  }

  void kill() {
    process.destroyForcibly().onExit().join();
  }

  double secondsSinceStart() {
    return (System.nanoTime() - startedAt) / 1e9;
  }

  KafkaSettings kafka() {
    return kafka;
  }

  Wire wire() {
    return new Wire(new RestSchemaRegistry(URI.create(url + "/registry"), null));
  }

  /** A consumer at the start of a topic. The embedded broker's have one partition. */
  KafkaConsumer<String, byte[]> consumerOf(String topic) {
    KafkaConsumer<String, byte[]> consumer = kafka.consumer(Map.of());
    consumer.assign(List.of(new TopicPartition(topic, 0)));
    return consumer;
  }

  /** Returns whether the server took it, or false for a 429. Any other refusal throws. */
  boolean post(String path, byte[] body) {
    try {
      HttpURLConnection request = connect(path);
      request.setDoOutput(true);
      request.setRequestProperty("Content-Type", "application/json");
      // Also keeps the client from sending a request twice by itself.
      request.setFixedLengthStreamingMode(body.length);
      request.getOutputStream().write(body);
      int status = request.getResponseCode();
      try (InputStream answer =
          status < 400 ? request.getInputStream() : request.getErrorStream()) {
        String text = new String(answer.readAllBytes(), UTF_8);
        if (status >= 400 && status != 429) {
          throw new IOException(path + " answered " + text);
        }
      }
      return status < 400;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void submit(String fleet, byte[] mission) {
    if (!post("/api/v1/missions?fleet=" + fleet, mission)) {
      throw new IllegalStateException("the server was too busy for the mission");
    }
  }

  JsonNode mission(String id) throws IOException {
    return Json.parse(get("/api/v1/missions/" + id));
  }

  /** Each series of {@code /prometheus}, by its name with its labels. */
  Map<String, Double> metrics() throws IOException {
    Map<String, Double> values = new HashMap<>();
    for (String line : new String(get("/prometheus"), UTF_8).lines().toList()) {
      int space = line.lastIndexOf(' ');
      if (!line.startsWith("#") && !line.endsWith("Inf")) {
        values.put(line.substring(0, space), Double.valueOf(line.substring(space + 1)));
      }
    }
    return values;
  }

  @Override
  public void close() {
    Runtime.getRuntime().removeShutdownHook(reaper);
    stop();
  }

  private void stop() {
    kill();
    try {
      Utils.delete(scratch.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  byte[] get(String path) throws IOException {
    try (InputStream answer = connect(path).getInputStream()) {
      return answer.readAllBytes();
    }
  }

  private HttpURLConnection connect(String path) throws IOException {
    HttpURLConnection request = (HttpURLConnection) URI.create(url + path).toURL().openConnection();
    request.setReadTimeout(120_000);
    request.setRequestProperty("Accept", "*/*");
    return request;
  }
}
