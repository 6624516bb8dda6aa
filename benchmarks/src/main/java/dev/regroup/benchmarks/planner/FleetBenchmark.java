package dev.regroup.benchmarks.planner;

import dev.regroup.allocation.Strategy;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.PlanRevision;
import dev.regroup.mission.Mission;
import java.util.Iterator;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Whole missions of large fleets, within a heap of 1 GiB. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 3,
    jvmArgs = {"-Xms1g", "-Xmx1g", "-XX:+UseSerialGC"})
public class FleetBenchmark {
  /** A mission file. */
  @State(Scope.Thread)
  public static class File {
    @Param({"squads", "independent", "together"})
    public String shape = "";

    @Param({"1000", "10000"})
    public int robots;

    byte[] text = {};

    @Setup
    public void write() {
      text = Planner.fleetFile(shape, robots);
      // As much warming up for the small fleet as for the large.
      for (int planned = 0; planned < 50_000; planned += robots) {
        new Planner(Planner.read(text), Strategy.LOCAL).violation();
      }
    }
  }

  /** A mission of squads under way, in which one robot at a time is lost. */
  @State(Scope.Thread)
  @SuppressWarnings("NullAway.Init") // JMH calls the set-up method.
  public static class Flying {
    @Param({"1000", "10000"})
    public int robots;

    Planner planner;
    Iterator<HealthChanged> losses;
    HealthChanged loss;

    @Setup
    public void plan() {
      Mission mission = Planner.read(Planner.fleetFile("squads", robots));
      planner = new Planner(mission, Strategy.LOCAL);
      losses = Planner.failures(mission, robots, 1).iterator();
    }

    @TearDown(Level.Iteration)
    public void mend() {
      planner.recoverFrom(
          List.of(
              new HealthChanged(
                  loss.time(),
                  loss.robot(),
                  List.of(),
                  loss.lost(),
                  loss.at(),
                  loss.cause(),
                  false)));
    }
  }

  @Benchmark
  @Warmup(iterations = 1)
  @Measurement(iterations = 10)
  public Planner fileToFirstPlan(File state) {
    return new Planner(Planner.read(state.text), Strategy.LOCAL);
  }

  @Benchmark
  @Warmup(iterations = 100)
  @Measurement(iterations = 100)
  public PlanRevision recoverFromOneFailure(Flying state) {
    state.loss = state.losses.next();
    return state.planner.recoverFrom(List.of(state.loss));
  }
}
