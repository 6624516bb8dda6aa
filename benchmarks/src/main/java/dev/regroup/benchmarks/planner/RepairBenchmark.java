package dev.regroup.benchmarks.planner;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.regroup.allocation.StepRepair;
import dev.regroup.event.HealthChanged;
import dev.regroup.mission.Mission;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Repairs one step that needs every robot, after one failure. Eight failures take turns. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class RepairBenchmark {
  private static final int CASES = 8;

  /** Regroup's side. */
  @State(Scope.Thread)
  public static class Ours {
    @Param({"250", "10000"})
    public int robots;

    final List<StepRepair> cases = new ArrayList<>();
    int turn;

    @Setup
    public void prepare() {
      Mission mission = Planner.read(Planner.fleetFile("together", robots));
      IntStream.range(0, CASES)
          .forEach(seed -> cases.add(new StepRepair(mission, Planner.failures(mission, 1, seed))));
    }
  }

  /**
   * The same cases for 250 robots, to be solved from nothing. The Hungarian method's graph for
   * 10,000 would have 100 million edges.
   */
  @State(Scope.Thread)
  public static class Peer {
    final List<Hungarian> cases = new ArrayList<>();
    final List<StepRepair> ours = new ArrayList<>();
    int turn;

    @Setup
    public void prepare() {
      byte[] file = Planner.fleetFile("together", 250);
      Mission mission = Planner.read(file);
      // The robots that tasks name would be a matching to start from.
      Mission unassigned =
          Planner.read(
              new String(file, UTF_8).replaceAll("\"robot\":\"\\w+\",", "").getBytes(UTF_8));
      for (int seed = 0; seed < CASES; seed++) {
        List<HealthChanged> failure = Planner.failures(mission, 1, seed);
        cases.add(new Hungarian(mission, failure));
        ours.add(StepRepair.fromNothing(unassigned, failure));
        double least = cases.get(seed).run().penalty();
        if (new StepRepair(mission, failure).run().penalty() != least
            || ours.get(seed).run().penalty() != least) {
          throw new IllegalStateException("the two methods disagree on seed " + seed);
        }
      }
    }
  }

  @Benchmark
  public StepRepair.Result regroup(Ours state) {
    return state.cases.get(state.turn++ % CASES).run();
  }

  @Benchmark
  public StepRepair.Result regroupAfresh(Peer state) {
    return state.ours.get(state.turn++ % CASES).run();
  }

  @Benchmark
  public StepRepair.Result kuhnMunkres(Peer state) {
    return state.cases.get(state.turn++ % CASES).run();
  }
}
