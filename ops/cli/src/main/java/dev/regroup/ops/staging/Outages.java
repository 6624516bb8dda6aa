package dev.regroup.ops.staging;

import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** Chooses the outages that a shift is flown under. */
final class Outages {
  private static final double SHORTEST = 10;

  private Outages() {}

  /**
   * Seeded sets of up to {@code most} outages. Each takes one skill of a robot or all, from a whole
   * second within the shift. No two of one robot overlap, as the first repair would end both.
   */
  static List<List<Failure>> sample(
      Mission mission, double shift, int scenarios, int most, double longest, long seed) {
    Random random = new Random(seed);
    List<Robot> robots =
        mission.robots().values().stream().filter(robot -> !robot.skills().isEmpty()).toList();
    double shortest = Math.min(SHORTEST, longest);
    List<List<Failure>> all = new ArrayList<>();
    while (all.size() < scenarios && !robots.isEmpty()) {
      List<Failure> outages = new ArrayList<>();
      for (int left = 1 + random.nextInt(most); left > 0; left--) {
        Robot robot = robots.get(random.nextInt(robots.size()));
        Failure next =
            new Failure(
                robot.name(),
                random.nextBoolean()
                    ? null
                    : robot.skills().get(random.nextInt(robot.skills().size())),
                Math.floor(random.nextDouble() * shift),
                Math.ceil(shortest + random.nextDouble() * (longest - shortest)));
        if (outages.stream().noneMatch(other -> overlap(next, other))) {
          outages.add(next);
        }
      }
      outages.sort(Comparator.comparingDouble(Failure::time));
      all.add(outages);
    }
    return all;
  }

  private static boolean overlap(Failure one, Failure other) {
    return one.robot().equals(other.robot())
        && one.time() <= other.time() + other.seconds()
        && other.time() <= one.time() + one.seconds();
  }
}
