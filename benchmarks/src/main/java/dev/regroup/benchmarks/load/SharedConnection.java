package dev.regroup.benchmarks.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.regroup.ingest.ReportParser;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Sends all that is due as one batch, as a fleet's bridge does. */
final class SharedConnection extends Uplink {
  private static final int TICK_MS = 20;
  private static final int RETRY_MS = 1000;

  private final ServerUnderLoad server;
  private final Deque<String> unsent = new ArrayDeque<>();

  SharedConnection(ServerUnderLoad server) {
    this.server = server;
  }

  @Override
  void add(String robot, String report) {
    unsent.add(report);
  }

  @Override
  int send() {
    List<String> batch = unsent.stream().limit(ReportParser.MAX_REPORTS).toList();
    if (!batch.isEmpty()) {
      requests.increment();
      if (!server.post(
          ServerUnderLoad.TELEMETRY, ("[" + String.join(",", batch) + "]").getBytes(UTF_8))) {
        refusals.increment();
        return RETRY_MS;
      }
      reports.add(batch.size());
      batch.forEach(sent -> unsent.remove());
    }
    return TICK_MS;
  }
}
