package dev.regroup.integration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A {@code serve} process that comes back on the same port and data after it was killed. */
final class Node implements AutoCloseable {
  /** A test's robots share the machine with all the JVMs that it starts, so they get more time. */
  private static final List<Object> LENIENT = List.of("--silence", 15, "--attempts", 10);

  private final Path scratch;
  private final Path data;
  private final int port = RegroupProcess.freePort();
  private final List<Object> arguments = new ArrayList<>();
  private RegroupProcess process;

  Node(Path scratch, String name, Object... options) {
    this.scratch = scratch;
    data = scratch.resolve(name);
    arguments.addAll(List.of("serve", "--port", port, "--data", data));
    arguments.addAll(LENIENT);
    arguments.addAll(List.of(options));
    process = RegroupProcess.start(scratch, arguments.toArray());
  }

  Api awaitReady() {
    return process.awaitReady();
  }

  /** As {@code kill -9}, and its local state is deleted too. Only a broker's log stays. */
  void kill() throws IOException {
    process.close();
    try (Stream<Path> files = Files.walk(data)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        if (file.startsWith(data.resolve("state"))) {
          Files.delete(file);
        }
      }
    }
  }

  void restart() {
    process = RegroupProcess.start(scratch, arguments.toArray());
    awaitReady();
  }

  @Override
  public void close() {
    process.close();
  }
}
