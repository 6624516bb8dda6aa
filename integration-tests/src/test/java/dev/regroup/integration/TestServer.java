package dev.regroup.integration;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.testcontainers.kafka.KafkaContainer;

/**
 * A {@code serve} process on free ports. Its broker is the embedded one, or, with the profile
 * {@code testcontainers}, Kafka's own image.
 */
final class TestServer implements AutoCloseable {
  private static @Nullable TestServer shared;

  private final @Nullable KafkaContainer container;
  private final RegroupProcess process;
  private final Api api;
  private final String kafka;

  TestServer(Path scratch, Object... options) {
    List<Object> arguments =
        new ArrayList<>(List.of("serve", "--port", 0, "--data", scratch.resolve("data")));
    arguments.addAll(List.of(options));
    if ("container".equals(System.getProperty("regroup.test.kafka"))) {
      container = new KafkaContainer(System.getProperty("regroup.test.image"));
      container.start();
      arguments.addAll(List.of("--kafka", container.getBootstrapServers()));
    } else {
      container = null;
    }
    process = RegroupProcess.start(scratch, arguments.toArray());
    api = process.awaitReady();
    kafka =
        container != null
            ? container.getBootstrapServers()
            : process.err().replaceAll("(?s).*The embedded broker is at (\\S+)\\.\n.*", "$1");
  }

  /**
   * One server with every service and no tokens, for all tests that only add missions of their own
   * to it. It ends with the tests' JVM, and its files are under {@code target}.
   */
  static synchronized TestServer shared() {
    if (shared == null) {
      try {
        shared =
            new TestServer(Files.createTempDirectory(Path.of("target").toAbsolutePath(), "server"));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return shared;
  }

  Api api() {
    return api;
  }

  /** The brokers, as {@code host:port}. */
  String kafka() {
    return kafka;
  }

  @Override
  public void close() {
    process.close();
    if (container != null) {
      container.stop();
    }
  }
}
