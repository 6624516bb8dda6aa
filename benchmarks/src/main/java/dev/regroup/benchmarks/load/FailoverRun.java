package dev.regroup.benchmarks.load;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A process gets {@code kill -9}, and a robot fails at that moment. The time runs until the spare
 * has its command.
 */
final class FailoverRun {
  private static final List<String> SERVICES = List.of("reallocator", "replanner", "gateway");
  private static final int KILLS = 4;
  private static final int SETTLE_SECONDS = 8;

  /** For so long, new servers warm themselves up, which would flatter every ratio. */
  private static final int WARM_UP_SECONDS = 15;

  private FailoverRun() {}

  /** Each service in turn is a process of its own, first with a standby and then alone. */
  static boolean services(String heap, int robots, int connections)
      throws IOException, InterruptedException {
    System.out.printf("%nFailover: %d robots at 2 Hz%n", robots);
    for (String service : SERVICES) {
      String rest =
          SERVICES.stream()
              .filter(other -> !other.equals(service))
              .collect(Collectors.joining(",", "console,ingest,", ""));
      try (ServerUnderLoad server = new ServerUnderLoad(heap, "--only", rest);
          ServerUnderLoad first = server.beside(service);
          Failures fleet = new Failures(server, robots, 2, connections, UnaryOperator.identity())) {
        TimeUnit.SECONDS.sleep(WARM_UP_SECONDS);
        Latencies usual = Latencies.of(10, fleet::timeOne);
        System.out.printf("  %-28s %s%n", service + ", not killed", usual);
        double[] millis = new double[KILLS];
        for (int kill = 0; kill < KILLS; kill++) {
          TimeUnit.SECONDS.sleep(SETTLE_SECONDS / 2);
          first.kill();
          millis[kill] = fleet.timeOne(() -> restart(first)) / 1e6;
        }
        print(service + ", alone", millis, usual);
        try (ServerUnderLoad second = server.beside(service)) {
          for (int kill = 0; kill < KILLS; kill++) {
            TimeUnit.SECONDS.sleep(SETTLE_SECONDS);
            ServerUnderLoad active = first.hasPartitionsIn("regroup-" + service) ? first : second;
            active.kill();
            millis[kill] = fleet.timeOne() / 1e6;
            active.start();
          }
        }
        print(service + ", with a standby", millis, usual);
      }
    }
    return true;
  }

  /** Each of three brokers in turn, which are the controllers too. */
  static boolean brokers(String heap, int robots, int connections, boolean tuned)
      throws IOException, InterruptedException {
    System.out.printf(
        "%nThe loss of one of three %s brokers: %d robots at 2 Hz%n",
        tuned ? "tuned" : "default", robots);
    try (ThreeBrokers brokers = new ThreeBrokers(tuned);
        ServerUnderLoad server =
            new ServerUnderLoad(heap, brokers.addresses(), List.of("--replication", "3"));
        Failures fleet = new Failures(server, robots, 2, connections, UnaryOperator.identity())) {
      TimeUnit.SECONDS.sleep(WARM_UP_SECONDS);
      Latencies usual = Latencies.of(10, fleet::timeOne);
      System.out.printf("  %-28s %s%n", "none killed", usual);
      double[] millis = new double[ThreeBrokers.COUNT];
      for (int broker = 0; broker < millis.length; broker++) {
        brokers.kill(broker);
        millis[broker] = fleet.timeOne() / 1e6;
        brokers.restart(broker);
        TimeUnit.SECONDS.sleep(SETTLE_SECONDS);
      }
      print("one killed", millis, usual);
      int lost = server.mission(SquadMissions.ID).path("robotsLost").asInt();
      return lost == 0;
    }
  }

  private static void restart(ServerUnderLoad server) {
    try {
      server.start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void print(String what, double[] millis, Latencies usual) {
    System.out.printf(
        "  %-28s %s   each: %s%n",
        what,
        new Latencies(Arrays.stream(millis)).beside(usual),
        Arrays.stream(millis).mapToObj(Math::round).toList());
  }
}
