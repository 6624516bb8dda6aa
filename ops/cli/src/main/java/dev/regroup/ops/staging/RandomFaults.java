package dev.regroup.ops.staging;

import dev.regroup.mission.Robot;
import dev.regroup.mission.StagedFault;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** An endless, seeded stream of faults that arrive at random, at a steady average rate. */
final class RandomFaults implements Supplier<StagedFault> {
  private static final double SHORTEST = 2;
  private static final double LONGEST = 20;

  private final List<Robot> robots;
  private final List<String> kinds;
  private final double rate;
  private final Random random;
  private final List<Robot> impaired = new ArrayList<>();
  private double time;

  /** The rate is in faults per second. */
  RandomFaults(Collection<Robot> robots, List<String> kinds, double rate, long seed) {
    this.robots = List.copyOf(robots);
    this.kinds = kinds;
    this.rate = rate;
    this.random = new Random(seed);
  }

  @Override
  public StagedFault get() {
    time += Math.ceil(-1000 * StrictMath.log(1 - random.nextDouble()) / rate) / 1000;
    String kind = anyOf(kinds);
    Robot robot =
        kind.equals("restore") && !impaired.isEmpty() ? impaired.remove(0) : anyOf(robots);
    boolean oneSkill = kind.equals("flap") || (kind.equals("lose") && random.nextBoolean());
    List<String> skills =
        oneSkill && !robot.skills().isEmpty() ? List.of(anyOf(robot.skills())) : List.of();
    if (kind.equals("lose")) {
      impaired.add(robot);
    }
    boolean lasts = kind.equals("lose") || kind.equals("restore");
    double duration = lasts ? 0 : Math.rint(SHORTEST + random.nextDouble() * (LONGEST - SHORTEST));
    return new StagedFault(time, robot.name(), kind, skills, null, duration);
  }

  private <T> T anyOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
