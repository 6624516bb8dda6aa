package dev.regroup.benchmarks.traffic;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Lanes;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Change;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.mission.TransportOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * The baseline: priority inheritance with backtracking for pickup and delivery (Okumura et al.,
 * 2022), on lanes whose edges each take a second. Robots move in lockstep, and one may enter a node
 * as another leaves it.
 */
final class Pibt {
  private static final int NONE = -1;

  private record Job(double added, int from, int to) {}

  private static final class Agent {
    int at;
    int next = NONE;
    int goal;
    int elapsed;
    double lot;
    @Nullable Job job;
  }

  private final Random random = new Random(1);
  private final Map<Point, Integer> nodes = new HashMap<>();
  private final List<List<Integer>> neighbours = new ArrayList<>();
  private final Map<Integer, char[]> distances = new HashMap<>();
  private final List<Agent> agents = new ArrayList<>();
  private final Queue<Job> coming = new ArrayDeque<>();
  private final List<Job> open = new ArrayList<>();
  private final @Nullable Agent[] standing;
  private final @Nullable Agent[] entering;

  private Pibt(Mission mission) {
    Lanes lanes = requireNonNull(mission.workspace().lanes(), "PIBT needs lanes");
    lanes
        .nodes()
        .values()
        .forEach(
            point -> {
              nodes.put(point, neighbours.size());
              neighbours.add(new ArrayList<>());
            });
    for (Lanes.Edge edge : lanes.edges()) {
      List<Point> line = lanes.lineOf(edge);
      neighbours.get(nodeAt(line.get(0))).add(nodeAt(line.get(1)));
      neighbours.get(nodeAt(line.get(1))).add(nodeAt(line.get(0)));
    }
    standing = new Agent[nodes.size()];
    entering = new Agent[nodes.size()];
    for (Robot robot : mission.robots().values()) {
      Agent agent = new Agent();
      agent.at = nodeAt(robot.at());
      agent.lot = random.nextDouble();
      standing[agent.at] = agent;
      agents.add(agent);
    }
    for (Change.Scripted change : mission.changes()) {
      for (TransportOrder order : change.change().orders().add()) {
        int[] stops =
            order.stops().stream()
                .mapToInt(stop -> nodeAt(mission.workspace().region(stop.region()).center()))
                .toArray();
        coming.add(new Job(change.time(), stops[0], stops[1]));
      }
    }
  }

  /** Over the orders that the mission's changes add. */
  static double meanLeadTime(Mission mission) {
    Pibt run = new Pibt(mission);
    DoubleSummaryStatistics leads = new DoubleSummaryStatistics();
    for (int time = 0, jobs = run.coming.size(); leads.getCount() < jobs; time++) {
      while (!run.coming.isEmpty() && run.coming.element().added() <= time) {
        run.open.add(run.coming.remove());
      }
      run.step();
      for (Agent agent : run.agents) {
        if (agent.job != null && agent.at == agent.job.to()) {
          leads.accept(time + 1 - agent.job.added());
          agent.job = null;
        }
      }
    }
    return leads.getAverage();
  }

  private void step() {
    agents.forEach(this::chooseGoal);
    agents.sort(
        Comparator.<Agent, Boolean>comparing(agent -> agent.job == null)
            .thenComparingInt(agent -> -agent.elapsed)
            .thenComparingDouble(agent -> agent.lot));
    for (Agent agent : agents) {
      if (agent.next == NONE) {
        advance(agent, NONE);
      }
    }
    agents.forEach(agent -> standing[agent.at] = null);
    for (Agent agent : agents) {
      agent.at = agent.next;
      agent.next = NONE;
      agent.elapsed = agent.at == agent.goal ? 0 : agent.elapsed + 1;
      standing[agent.at] = agent;
      entering[agent.at] = null;
    }
  }

  /** A free robot heads for the nearest pick, and the first to get there has the job. */
  private void chooseGoal(Agent agent) {
    Job nearest =
        agent.job != null
            ? null
            : open.stream()
                .min(Comparator.comparingInt(job -> distancesTo(job.from())[agent.at]))
                .orElse(null);
    if (nearest != null && nearest.from() == agent.at) {
      open.remove(nearest);
      agent.job = nearest;
    }
    agent.goal = agent.job != null ? agent.job.to() : nearest != null ? nearest.from() : agent.at;
  }

  private boolean advance(Agent agent, int pushedFrom) {
    List<Integer> options = new ArrayList<>(neighbours.get(agent.at));
    options.add(agent.at);
    Collections.shuffle(options, random);
    char[] left = agent.goal == agent.at ? null : distancesTo(agent.goal);
    options.sort(
        Comparator.<Integer>comparingInt(
                node -> left != null ? left[node] : node == agent.at ? 0 : 1)
            .thenComparing(node -> standing[node] != null));
    for (int node : options) {
      if (entering[node] == null && node != pushedFrom) {
        entering[node] = agent;
        agent.next = node;
        Agent inTheWay = standing[node];
        if (inTheWay == null || inTheWay.next != NONE || advance(inTheWay, agent.at)) {
          return true;
        }
      }
    }
    entering[agent.at] = agent;
    agent.next = agent.at;
    return false;
  }

  private char[] distancesTo(int goal) {
    return distances.computeIfAbsent(
        goal,
        unused -> {
          char[] steps = new char[nodes.size()];
          Arrays.fill(steps, Character.MAX_VALUE);
          steps[goal] = 0;
          int[] queue = new int[steps.length];
          queue[0] = goal;
          for (int head = 0, tail = 1; head < tail; head++) {
            for (int node : neighbours.get(queue[head])) {
              if (steps[node] == Character.MAX_VALUE) {
                steps[node] = (char) (steps[queue[head]] + 1);
                queue[tail++] = node;
              }
            }
          }
          return steps;
        });
  }

  private int nodeAt(Point point) {
    return requireNonNull(nodes.get(point), "PIBT needs robots and stations at nodes");
  }
}
