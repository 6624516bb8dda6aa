package dev.regroup.matching;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MatcherTest {
  private final Matcher matcher = new Matcher();

  @Property(tries = 3000, seed = "4")
  void waivesTheLeastAndThenMovesTheFewest(@ForAll long seed) {
    Table table = new Table(new Random(seed));
    int[] robots = matcher.match(table, table.robots);

    assertThat(Arrays.stream(robots).filter(robot -> robot != Staffing.NOBODY).toArray())
        .doesNotHaveDuplicates();
    int cost = 0;
    for (int task = 0; task < robots.length; task++) {
      assertThat(robots[task] == Staffing.NOBODY || table.eligible[task][robots[task]]).isTrue();
      cost += table.cost(task, robots[task]);
    }
    assertThat(cost).isEqualTo(table.leastCost(0, 0));
  }

  private static final class Table implements Staffing {
    final int robots;
    final boolean[][] eligible;
    final int[] penalties;
    final int[] incumbents;
    final Random random;

    Table(Random random) {
      this.random = random;
      robots = 1 + random.nextInt(6);
      penalties = random.ints(1 + random.nextInt(6), 1, 6).toArray();
      incumbents = random.ints(penalties.length, -1, robots).toArray();
      eligible = new boolean[penalties.length][robots];
      for (boolean[] row : eligible) {
        for (int robot = 0; robot < robots; robot++) {
          row[robot] = random.nextInt(5) < 2;
        }
      }
    }

    int cost(int task, int robot) {
      if (robot == NOBODY) {
        return 100 * penalties[task];
      }
      return incumbents[task] == NOBODY || incumbents[task] == robot ? 0 : 1;
    }

    int leastCost(int task, int taken) {
      if (task == tasks()) {
        return 0;
      }
      int least = cost(task, NOBODY) + leastCost(task + 1, taken);
      for (int robot = 0; robot < robots; robot++) {
        if (eligible[task][robot] && (taken & (1 << robot)) == 0) {
          least = Math.min(least, cost(task, robot) + leastCost(task + 1, taken | (1 << robot)));
        }
      }
      return least;
    }

    @Override
    public int tasks() {
      return penalties.length;
    }

    @Override
    public int rank(int task) {
      return penalties[task];
    }

    @Override
    public int incumbent(int task) {
      return incumbents[task];
    }

    @Override
    public boolean incumbentIsEligible(int task) {
      return eligible[task][incumbents[task]];
    }

    @Override
    public boolean wasWaived(int task) {
      return task % 3 == 0;
    }

    @Override
    public List<RobotGroup> groups(int task) {
      return List.of(
          new RobotGroup(
              IntStream.range(0, robots).filter(robot -> eligible[task][robot]).toArray()));
    }

    @Override
    public double straightTime(int robot, int task) {
      return (robot * 7 + task * 3) % 5;
    }

    @Override
    public double busyFor(int robot) {
      return random.nextInt(3);
    }
  }
}
