package dev.regroup.traffic;

import dev.regroup.geometry.Point;
import dev.regroup.routing.Roadmap;
import dev.regroup.traffic.Arrangement.Agent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One turn, in which each robot makes at most one move towards its target and first has those in
 * its way make theirs: PIBT (Okumura et al., 2022), with the swap of Okumura (2023) for corridors.
 *
 * <p>The moves are made one after another, each over free ground. So no robots swap or go round in
 * a ring, which could not be carried out by order of passage.
 */
final class PriorityInheritance {
  private static final int LONGEST_CHAIN = 400;
  private static final int LONGEST_CORRIDOR = 1000;

  /** A move that another robot has to clear. */
  private record Push(Agent by, int to, int chain) {}

  private record Option(int node, boolean clears, double left, int hindrance, int lot) {}

  private static final Comparator<Option> BEST_FIRST =
      Comparator.comparing((Option option) -> !option.clears())
          .thenComparingDouble(Option::left)
          .thenComparingInt(Option::hindrance)
          .thenComparingInt(Option::lot);

  private final Arrangement floor;
  private final SplittableRandom random = new SplittableRandom(0);
  private long turn;
  private int depth;
  private long effort;

  PriorityInheritance(Arrangement floor) {
    this.floor = floor;
  }

  long effort() {
    return effort;
  }

  void beginTurn(int searchDepth) {
    turn++;
    effort++;
    depth = searchDepth;
  }

  void advance(Agent agent) {
    if (agent.turn != turn) {
      advance(agent, null);
    }
  }

  /** Says whether the move could be made. */
  boolean force(Agent agent, int to) {
    agent.turn = turn;
    return move(agent, to, 0);
  }

  private boolean advance(Agent agent, @Nullable Push push) {
    agent.turn = turn;
    List<Option> options = optionsOf(agent, push);
    Agent partner = options.isEmpty() ? null : swapPartner(agent, options.get(0).node());
    if (partner != null) {
      Collections.reverse(options);
    }
    Point vacated = agent.at;
    for (int i = 0; i < options.size() && options.get(i).node() != agent.node; i++) {
      if (move(agent, options.get(i).node(), push == null ? 0 : push.chain())) {
        if (i == 0 && partner != null && push == null) {
          pull(partner, vacated);
        }
        return true;
      }
    }
    return false;
  }

  private List<Option> optionsOf(Agent agent, @Nullable Push push) {
    Roadmap map = agent.map();
    List<Option> options = new ArrayList<>();
    if (push == null) {
      options.add(new Option(agent.node, true, agent.left(agent.node), -1, 0));
    }
    for (int node : map.successors(agent.node)) {
      effort++;
      Point at = map.pointOf(node);
      boolean clears = true;
      int hindrance = 0;
      if (push != null) {
        Agent by = push.by();
        Point wanted = by.map().pointOf(push.to());
        clears = !Sweep.overlaps(by.at, wanted, at, agent.body.radius() + by.body.radius());
        if (!clears && at.distanceTo(by.at) <= agent.at.distanceTo(by.at)) {
          continue;
        }
        hindrance = leftAt(by, at) < by.left(push.to()) ? 1 : 0;
      }
      double left = agent.left(node);
      if (Double.isFinite(left)) {
        options.add(new Option(node, clears, left, hindrance, random.nextInt()));
      }
    }
    options.sort(BEST_FIRST);
    return options;
  }

  private boolean move(Agent agent, int to, int chain) {
    Point at = agent.map().pointOf(to);
    double speed = agent.map().speed(agent.node, to);
    effort++;
    if (speed == 0 || floor.isShut(agent, at)) {
      return false;
    }
    List<Agent> others = floor.inTheWay(agent, agent.at, at);
    for (Agent other : others) {
      if (other.turn == turn || other.isFixed() || chain == LONGEST_CHAIN) {
        return false;
      }
    }
    for (Agent other : others) {
      if (other.turn != turn && !advance(other, new Push(agent, to, chain + 1))) {
        return false;
      }
    }
    if (!others.isEmpty() && !floor.inTheWay(agent, agent.at, at).isEmpty()) {
      return false;
    }
    floor.move(agent, to, speed, depth);
    return true;
  }

  private void pull(Agent partner, Point vacated) {
    int node = partner.map().nodeAt(vacated);
    if (partner.turn != turn
        && node != Roadmap.NONE
        && floor.inTheWay(partner, partner.at, vacated).isEmpty()
        && IntStream.of(partner.map().successors(partner.node)).anyMatch(next -> next == node)) {
      force(partner, node);
    }
  }

  /**
   * The neighbour that the agent should draw back to a junction, since pushing on would not part
   * them.
   */
  private @Nullable Agent swapPartner(Agent agent, int best) {
    Roadmap map = agent.map();
    if (best == agent.node || map.successors(best).length > 4) {
      return null;
    }
    Agent ahead = standingAt(agent, best);
    if (ahead != null
        && ahead.turn != turn
        && mustSwap(map, agent, ahead, agent.node, best)
        && hasJunctionBehind(agent, best, agent.node)) {
      return ahead;
    }
    for (int node : map.successors(agent.node)) {
      Agent behind = node == best ? null : standingAt(agent, node);
      if (behind != null
          && mustSwap(map, behind, agent, agent.node, best)
          && hasJunctionBehind(agent, best, agent.node)) {
        return behind;
      }
    }
    return null;
  }

  private @Nullable Agent standingAt(Agent asking, int node) {
    Point at = asking.map().pointOf(node);
    List<Agent> there = floor.inTheWay(asking, at, at);
    return there.isEmpty() || there.get(0).isFixed() ? null : there.get(0);
  }

  /** Plays the push through, until a junction parts the two or the pusher has no wish to go on. */
  private boolean mustSwap(Roadmap map, Agent pusher, Agent pushed, int from, int to) {
    int back = from;
    int front = to;
    for (int i = 0;
        i < LONGEST_CORRIDOR
            && leftAt(pusher, map.pointOf(front)) < leftAt(pusher, map.pointOf(back));
        i++) {
      int[] ways = waysOn(map, pusher, back, front);
      if (ways.length > 1) {
        return false;
      } else if (ways.length == 0) {
        break;
      }
      back = front;
      front = ways[0];
    }
    boolean stillPushes = leftAt(pusher, map.pointOf(front)) < leftAt(pusher, map.pointOf(back));
    if (pushed.intent().target() == null) {
      return stillPushes;
    }
    return leftAt(pushed, map.pointOf(back)) < leftAt(pushed, map.pointOf(front))
        && (stillPushes
            || (pusher.intent().target() != null && leftAt(pusher, map.pointOf(back)) == 0));
  }

  private boolean hasJunctionBehind(Agent agent, int from, int to) {
    int back = from;
    int front = to;
    for (int i = 0; i < LONGEST_CORRIDOR && front != from; i++) {
      int[] ways = waysOn(agent.map(), agent, back, front);
      if (ways.length != 1) {
        return ways.length > 1;
      }
      back = front;
      front = ways[0];
    }
    return false;
  }

  /** A dead end of one node is no way if a robot has its target there. */
  private int[] waysOn(Roadmap map, Agent asking, int back, int front) {
    int[] ways = map.successors(front).clone();
    int count = 0;
    for (int node : map.successors(front)) {
      effort++;
      if (node != back
          && map.speed(front, node) > 0
          && !(map.successors(node).length == 1 && isSettledAt(asking, map.pointOf(node)))) {
        ways[count++] = node;
      }
    }
    return Arrays.copyOf(ways, count);
  }

  private boolean isSettledAt(Agent asking, Point at) {
    return floor.inTheWay(asking, at, at).stream()
        .anyMatch(other -> other.intent().target() != null && !floor.away.contains(other));
  }

  /** Not a number where its roadmap has no such node, so that no comparison holds. */
  private static double leftAt(Agent agent, Point at) {
    int node = agent.map().nodeAt(at);
    return node == Roadmap.NONE ? Double.NaN : agent.left(node);
  }
}
