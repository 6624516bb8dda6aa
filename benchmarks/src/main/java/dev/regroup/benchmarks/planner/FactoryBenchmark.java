package dev.regroup.benchmarks.planner;

import dev.regroup.allocation.Strategy;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.PlanRevision;
import dev.regroup.mission.Mission;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The 24-robot factory of the examples. Planning afresh is the baseline for a local revision. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 7, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class FactoryBenchmark {
  /** A mission that has its first plan, and other robots that fail each time. */
  @State(Scope.Thread)
  @SuppressWarnings("NullAway.Init") // JMH calls the set-up methods.
  public static class Flying {
    @Param({"1", "12", "22"})
    public int failures;

    @Param({"LOCAL", "GLOBAL"})
    public Strategy strategy;

    Mission mission;
    Planner planner;
    List<HealthChanged> losses;
    long seed;

    @Setup
    public void read() throws IOException {
      mission = Planner.read(Planner.factoryFile());
    }

    @Setup(Level.Invocation)
    public void plan() {
      planner = new Planner(mission, strategy);
      losses = Planner.failures(mission, failures, seed++);
    }
  }

  @Benchmark
  public Planner fileToFirstPlan() throws IOException {
    return new Planner(Planner.read(Planner.factoryFile()), Strategy.LOCAL);
  }

  @Benchmark
  public PlanRevision recover(Flying state) {
    return state.planner.recoverFrom(state.losses);
  }
}
