package dev.regroup.benchmarks.planner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.regroup.allocation.Reallocator;
import dev.regroup.allocation.Strategy;
import dev.regroup.benchmarks.load.SquadMissions;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.reading.MissionReader;
import dev.regroup.scheduling.Replanner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** A mission's reallocator and replanner, joined with no delay. */
public final class Planner {
  private final Reallocator reallocator;
  private final Replanner replanner;
  private double violation;

  /** Makes the first plan. */
  public Planner(Mission mission, Strategy strategy) {
    reallocator = new Reallocator(mission, strategy);
    replanner = new Replanner(mission);
    revise(0);
  }

  public static Mission read(byte[] file) {
    return MissionReader.read("benchmark", file).mission();
  }

  public static byte[] factoryFile() throws IOException {
    // Traffic has benchmarks of its own.
    return Files.readString(Path.of("examples", "factory.yaml"))
        .replace(" radius: 0.4,", "")
        .getBytes(UTF_8);
  }

  static byte[] fleetFile(String shape, int robots) {
    return shape.equals("squads")
        ? SquadMissions.twoSteps(robots)
        : SquadMissions.oneTaskEach(robots, shape.equals("together"));
  }

  /** Total losses of robots chosen by the seed. */
  public static List<HealthChanged> failures(Mission mission, int count, long seed) {
    List<Robot> robots = new ArrayList<>(mission.robots().values());
    Collections.shuffle(robots, new Random(seed));
    return robots.stream()
        .limit(count)
        .map(
            robot ->
                new HealthChanged(
                    1,
                    robot.name(),
                    robot.skills(),
                    List.of(),
                    robot.at(),
                    HealthChanged.Cause.REPORT,
                    false))
        .toList();
  }

  /** From the failures to the verified plan, with both state machines brought up to date. */
  public PlanRevision recoverFrom(List<HealthChanged> failures) {
    failures.forEach(reallocator::apply);
    failures.forEach(replanner::apply);
    return revise(1);
  }

  public double violation() {
    return violation;
  }

  private PlanRevision revise(double time) {
    Reassignment decision = reallocator.decide(time);
    reallocator.apply(decision);
    replanner.apply(decision);
    PlanRevision plan = replanner.revise();
    replanner.apply(plan);
    if (!decision.optimal() || plan.refusedBecause() != null) {
      throw new IllegalStateException("the revision is not a proven, verified plan");
    }
    violation = requireNonNull(decision.violation());
    return plan;
  }
}
