package dev.regroup.benchmarks.planner;

import dev.regroup.allocation.Reallocator;
import dev.regroup.allocation.Strategy;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Order;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotsMoved;
import dev.regroup.execution.Execution;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.scheduling.Replanner;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import java.lang.ref.Reference;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A young and an old patrol side by side: their heap, and the time to restore and revise them. */
public final class PatrolBenchmark {
  private static final int ROBOTS = 8;
  private static final int SAMPLES = 2000;
  private static final double TOLERANCE = 0.5;

  private final Mission mission = Planner.read(file());

  private final Reallocator reallocator = new Reallocator(mission, Strategy.LOCAL);
  private final Replanner replanner = new Replanner(mission);
  private final Execution execution = new Execution(mission, TOLERANCE);
  private double now;

  private PatrolBenchmark(int rounds) {
    revise();
    while (execution.state().totals().roundsStarted() < rounds) {
      now++;
      execution.outstanding().forEach(this::carryOut);
      execution.advance(now).forEach(this::publish);
    }
  }

  public static void main(String[] arguments) {
    print("heap, KiB", kibibytesAfter(100), kibibytesAfter(100_000));
    PatrolBenchmark young = new PatrolBenchmark(100);
    PatrolBenchmark old = new PatrolBenchmark(100_000);
    print("snapshots, bytes", young.snapshotBytes(), old.snapshotBytes());
    compare("restore, ms", young, old, PatrolBenchmark::restoreMillis);
    compare("revise, ms", young, old, PatrolBenchmark::reviseMillis);
  }

  /** What dropping the patrol frees, which leaves out all that the JVM loaded while it ran. */
  private static double kibibytesAfter(int rounds) {
    return (liveBytesWith(rounds) - MemoryBenchmark.liveBytes()) / 1024.0;
  }

  private static long liveBytesWith(int rounds) {
    PatrolBenchmark patrol = new PatrolBenchmark(rounds);
    try {
      MemoryBenchmark.liveBytes();
      return MemoryBenchmark.liveBytes();
    } finally {
      Reference.reachabilityFence(patrol);
    }
  }

  /** Takes turns, so that a busy machine slows both alike, and prints the medians. */
  private static void compare(
      String what,
      PatrolBenchmark young,
      PatrolBenchmark old,
      ToDoubleFunction<PatrolBenchmark> measure) {
    double[][] samples = new double[2][SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
      samples[0][i] = measure.applyAsDouble(young);
      samples[1][i] = measure.applyAsDouble(old);
    }
    Arrays.sort(samples[0]);
    Arrays.sort(samples[1]);
    print(what, samples[0][SAMPLES / 2], samples[1][SAMPLES / 2]);
  }

  private static void print(String what, double young, double old) {
    System.out.printf(
        Locale.ROOT,
        "%-17s 100 rounds: %8.2f   100,000: %8.2f   ratio %.2f%n",
        what,
        young,
        old,
        old / young);
  }

  /** With a rule and an X, for which checking a plan depends on every step so far. */
  private static byte[] file() {
    String regions =
        each("  w#: {center: [20, #5], radius: 2}\n  e#: {center: [80, #5], radius: 2}");
    return """
        id: patrol
        workspace:
         bounds: [0, 0, 100, 100]
         regions:
          pit: {center: [50, 95], radius: 3}
        %s
        robots:
        %s
        tasks:
        %s
        avoid: {off_pit: {team: scan, region: pit}}
        formula: >
          G off_pit & G(west0 -> X(!west0 U east0))
        %s
        """
        .formatted(
            regions,
            each("  r#: {at: [50, #5], speed: 2, skills: [scan]}"),
            each(
                "  west#: {skill: scan, region: w#, robot: r#, penalty: 5}\n  east#: {skill: scan, region: e#, robot: r#, penalty: 5}"),
            each("  & G F west# & G F east#"))
        .getBytes(StandardCharsets.UTF_8);
  }

  private static String each(String line) {
    return IntStream.range(0, ROBOTS)
        .mapToObj(i -> line.replace("#", String.valueOf(i)))
        .collect(Collectors.joining("\n"));
  }

  private int snapshotBytes() {
    return reallocator.snapshot().length
        + replanner.snapshot().length
        + execution.snapshot().length;
  }

  private double restoreMillis() {
    List<byte[]> snapshots =
        List.of(reallocator.snapshot(), replanner.snapshot(), execution.snapshot());
    long start = System.nanoTime();
    Reallocator.restore(mission, Strategy.LOCAL, snapshots.get(0));
    Replanner.restore(mission, snapshots.get(1));
    Execution.restore(mission, TOLERANCE, snapshots.get(2));
    return (System.nanoTime() - start) / 1e6;
  }

  /** From the loss of a robot that has a task to execution having the verified plan. */
  private double reviseMillis() {
    MissionState state = execution.state();
    RobotState robot =
        state
            .fleet()
            .get(state.agenda().steps().iterator().next().assigned().values().iterator().next());
    long start = System.nanoTime();
    changeHealth(robot, List.of("scan"), List.of());
    double millis = (System.nanoTime() - start) / 1e6;
    changeHealth(robot, List.of(), List.of("scan"));
    return millis;
  }

  private void changeHealth(RobotState robot, List<String> lost, List<String> restored) {
    publish(
        new HealthChanged(
            now, robot.name(), lost, restored, robot.at(), HealthChanged.Cause.REPORT, false));
    revise();
  }

  private void revise() {
    Reassignment decision = reallocator.decide(now);
    publish(decision);
    publish(replanner.revise());
    if (execution.state().robotsMustHold()) {
      throw new IllegalStateException(
          "the patrol has stopped: " + execution.state().blockedBecause());
    }
  }

  private void carryOut(CommandIssued command) {
    Point at =
        command.order() instanceof Order.Move move
            ? move.goal()
            : execution.state().fleet().get(command.robot()).at();
    publish(new RobotsMoved(now, List.of(new RobotsMoved.Fix(command.robot(), now, at))));
    publish(
        new CommandReported(
            now, command.id(), command.robot(), CommandReported.Outcome.DONE, at, ""));
  }

  private void publish(MissionEvent event) {
    reallocator.apply(event);
    replanner.apply(event);
    execution.apply(event);
  }
}
