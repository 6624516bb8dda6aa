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
    FLUSH,
    FIRST,
    PAUSE,
    CONNECTIONS,
    MOVING,
    FAILOVER,
    BROKERS,
    PAST,
    SOAK,
    OVERLOAD,
    RECOVERY,
    ORDER,
    STREAM,
    YEAR
  }

  @Parameters(paramLabel = "RUN", description = "Any of ${COMPLETION-CANDIDATES}.")
  List<Run> runs = List.of(Run.values());

  @Option(names = "--robots", description = "For most runs. A multiple of 10.")
  int robots = 1000;

  @Option(
      names = "--failures",
      description = "For latency, flush and order: how many to time, after as many to warm up.")
  int failures = 300;

  @Option(names = "--radius", description = "For latency and order: that of each robot's body.")
  double radius;

  @Option(
      names = "--soak-robots",
      description = "For soak, connections and moving. A multiple of 10.")
  int soakRobots = 10_000;

  @Option(
      names = "--seconds",
      description = "For soak. Overload takes a tenth of it, moving a fifth, and stream twice.")
  int seconds = 300;

  @Option(
      names = "--connections",
      description = "That the robots share. Each sends what is due as one batch.")
  int connections = 4;

  @Option(names = "--missions", description = "For past.")
  int missions = 100_000;

  @Option(names = "--orders", description = "For year.")
  int orders = 1_000_000;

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
      sound &=
          switch (run) {
            case FIRST -> LatencyRun.first(heap, robots, connections);
            case PAUSE -> LatencyRun.pauses(heap, robots, connections);
            case FAILOVER -> FailoverRun.services(heap, robots, connections);
            case BROKERS ->
                FailoverRun.brokers(heap, robots, connections, false)
                    && FailoverRun.brokers(heap, robots, connections, true);
            case LATENCY ->
                served(
                    server ->
                        LatencyRun.failures(server, robots, 5, connections, failures, radius));
            case FLUSH ->
                served(server -> LatencyRun.failures(server, robots, 5, connections, failures, 0))
                    && served(
                        server -> {
                          server.stopFlushing();
                          System.out.printf("%nThe same on a broker that does not flush%n");
                          return LatencyRun.failures(server, robots, 5, connections, failures, 0);
                        });
            case CONNECTIONS ->
                served(server -> LatencyRun.failures(server, soakRobots, 2, 0, failures, 0));
            case MOVING ->
                served(
                    server ->
                        SoakRun.run(
                            server,
                            SquadMissions.withSpares(soakRobots),
                            soakRobots,
                            5,
                            connections,
                            seconds / 5));
            case SOAK ->
                served(
                    server ->
                        SoakRun.run(
                            server,
                            SquadMissions.twoSteps(soakRobots),
                            soakRobots,
                            2,
                            connections,
                            seconds));
            case PAST -> served(server -> PastMissionsRun.run(server, missions));
            case ORDER ->
                served(server -> OrderRuns.single(server, robots, connections, failures, radius));
            case STREAM ->
                served(server -> OrderRuns.stream(server, robots, connections, 2 * seconds));
            case YEAR -> YearRun.run(heap, orders);
            case RECOVERY -> served(server -> RecoveryRun.run(server, robots));
            case OVERLOAD -> served(server -> OverloadRun.run(server, Math.max(1, seconds / 10)));
          };
    }
    return sound ? 0 : 1;
  }

  private interface OnOneServer {
    boolean run(ServerUnderLoad server) throws IOException, InterruptedException;
  }

  private boolean served(OnOneServer run) throws IOException, InterruptedException {
    try (ServerUnderLoad server = new ServerUnderLoad(heap)) {
      return run.run(server);
    }
  }
}
