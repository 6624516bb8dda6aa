package dev.regroup.benchmarks.load;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The load runs. Each has a server of its own, which shares the machine with the load. */
@Command(
    name = "benchmarks/load",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    sortOptions = false)
public final class LoadBenchmark implements Callable<Integer> {
  enum Run {
    LATENCY,
    SOAK,
    OVERLOAD,
    RECOVERY,
    ORDER,
    STREAM
  }

  @Parameters(
      paramLabel = "RUN",
      description = "latency, soak, overload, recovery, order or stream.")
  List<Run> runs = List.of(Run.values());

  @Option(names = "--robots", description = "For all but soak and overload. A multiple of 10.")
  int robots = 1000;

  @Option(
      names = "--failures",
      description = "For latency and order: how many to time, after as many to warm up.")
  int failures = 300;

  @Option(names = "--radius", description = "For latency: that of each robot's body.")
  double radius;

  @Option(names = "--soak-robots", description = "For soak, each at 2 Hz. A multiple of 10.")
  int soakRobots = 10_000;

  @Option(
      names = "--seconds",
      description = "For soak. Overload takes a tenth of it, and stream twice.")
  int seconds = 300;

  @Option(
      names = "--connections",
      description = "That the robots share. Each sends what is due as one batch.")
  int connections = 4;

  @Option(names = "--heap", description = "The server's.")
  String heap = "2g";

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new LoadBenchmark())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    System.out.printf(
        "Java %s on %d cores%n", Runtime.version(), Runtime.getRuntime().availableProcessors());
    boolean sound = true;
    for (Run run : runs) {
      try (ServerUnderLoad server = new ServerUnderLoad(heap)) {
        sound &=
            switch (run) {
              case LATENCY -> LatencyRun.run(server, robots, connections, failures, radius);
              case ORDER -> OrderRuns.single(server, robots, connections, failures);
              case STREAM -> OrderRuns.stream(server, robots, connections, 2 * seconds);
              case SOAK -> SoakRun.run(server, soakRobots, connections, seconds);
              case RECOVERY -> RecoveryRun.run(server, robots);
              case OVERLOAD -> OverloadRun.run(server, Math.max(1, seconds / 10));
            };
      }
    }
    return sound ? 0 : 1;
  }
}
