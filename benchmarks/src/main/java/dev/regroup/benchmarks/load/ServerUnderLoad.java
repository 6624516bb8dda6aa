package dev.regroup.benchmarks.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.ops.http.Json;
import dev.regroup.schemas.KafkaSettings;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.registry.RestSchemaRegistry;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;

/** {@code ./regroup serve} with its defaults, on a directory that closing deletes. */
final class ServerUnderLoad implements AutoCloseable {
  static final String TELEMETRY = "/api/v1/telemetry";

  private final Path scratch = Files.createTempDirectory("regroup-load");
  private final ProcessBuilder serve;
  private final Thread reaper = new Thread(this::stop);
  private final KafkaSettings kafka;
  private Process process;
  private String url;
  private long startedAt;

  ServerUnderLoad(String heap) throws IOException {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    serve =
        new ProcessBuilder(
            "./regroup",
            "serve",
            "--port",
            "0",
            "--kafka-port",
            String.valueOf(port),
            "--data",
            scratch.resolve("data").toString());
    serve.environment().merge("JAVA_OPTS", "-Xmx" + heap, (given, ours) -> ours + " " + given);
    serve.redirectError(ProcessBuilder.Redirect.INHERIT);
    Runtime.getRuntime().addShutdownHook(reaper);
    start();
    kafka =
        new KafkaSettings("127.0.0.1:" + port, Map.of(), 1, 1, scratch.resolve("state"), "load");
  }

  private void start() throws IOException {
    startedAt = System.nanoTime();
    process = serve.start();
    BufferedReader out = process.inputReader(UTF_8);
    url = requireNonNull(out.readLine(), "the server did not start").substring("ready ".length());
  }

  /** Returns once it is ready again. */
  void killAndRestart() throws IOException {
    process.destroyForcibly().onExit().join();
    start();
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
    process.destroyForcibly().onExit().join();
    try {
      Utils.delete(scratch.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private byte[] get(String path) throws IOException {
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
