package dev.regroup.traffic;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Point;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Shortens the moves that a depth-first search has wandered through. From each arrangement it makes
 * the single move that leads furthest along the way that was found. A long way passes close to
 * itself all the time, so little of it is left.
 */
final class Shortcuts {
  /** Planning each robot again shortens so many moves better. */
  private static final int FEW = 200;

  /** Among more robots, no arrangement comes near to an earlier one. */
  private static final int MOST_MOVERS = 32;

  private Shortcuts() {}

  /** The arrangement ends as it was, with fewer moves. */
  static void take(Arrangement floor) {
    boolean wanders =
        floor.moves.stream().map(Arrangement.Move::agent).distinct().count() <= MOST_MOVERS;
    for (int before = Integer.MAX_VALUE;
        wanders && floor.moves.size() > FEW && floor.moves.size() < before; ) {
      before = floor.moves.size();
      takeOnce(floor);
    }
  }

  private static void takeOnce(Arrangement floor) {
    List<Arrangement.Move> found = List.copyOf(floor.moves);
    List<Arrangement.Agent> movers =
        found.stream().map(Arrangement.Move::agent).distinct().toList();
    Map<Long, Integer> lastSeenAfter = new HashMap<>();
    for (int count = found.size(); count >= 0; count--) {
      floor.takeBackTo(count);
      lastSeenAfter.putIfAbsent(floor.hash(), count);
    }
    for (int done = lastSeenAfter.getOrDefault(floor.hash(), 0);
        done < found.size();
        done = requireNonNull(lastSeenAfter.get(floor.hash()))) {
      Arrangement.Agent mover = found.get(done).agent();
      int goal = found.get(done).to();
      int furthest = requireNonNull(lastSeenAfter.get(floor.hashAfter(mover, goal)));
      for (Arrangement.Agent agent : movers) {
        for (int to : agent.map().successors(agent.node)) {
          int reached = lastSeenAfter.getOrDefault(floor.hashAfter(agent, to), 0);
          if (reached > furthest && isFree(floor, agent, to)) {
            furthest = reached;
            mover = agent;
            goal = to;
          }
        }
      }
      floor.move(mover, goal, mover.map().speed(mover.node, goal), 0);
    }
  }

  private static boolean isFree(Arrangement floor, Arrangement.Agent agent, int to) {
    Point at = agent.map().pointOf(to);
    return agent.map().speed(agent.node, to) > 0
        && !floor.isShut(agent, at)
        && floor.inTheWay(agent, agent.at, at).isEmpty();
  }
}
