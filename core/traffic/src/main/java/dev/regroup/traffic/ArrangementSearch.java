package dev.regroup.traffic;

import dev.regroup.traffic.Arrangement.Agent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Brings robots to their targets together, where planning one after another fails: a depth-first
 * search over arrangements after LaCAM (Okumura, 2023). Each turn is left to {@link
 * PriorityInheritance}, and only if that leads nowhere new is one robot's move forced.
 *
 * <p>In the end it tries every single move, so it is complete on the robots' roadmaps, up to its
 * budget. Its moves are far from the fewest.
 */
final class ArrangementSearch {
  /** An arrangement on the way, and how far its turns have been tried. */
  private static final class Frame {
    final int moves;
    boolean begun;
    boolean singly;
    int agent;
    int successor;

    Frame(int moves) {
      this.moves = moves;
    }
  }

  private final Arrangement floor;
  private final PriorityInheritance turns;
  private final Deque<Frame> path = new ArrayDeque<>();
  private final Map<Agent, Double> firstDistances = new HashMap<>();
  private long effort;

  ArrangementSearch(Arrangement floor) {
    this.floor = floor;
    turns = new PriorityInheritance(floor);
  }

  /** If it succeeds, the arrangement holds the moves. */
  boolean solve(long mostEffort, Runnable checkpoint) {
    floor.away.stream()
        .takeWhile(agent -> !floor.isTooLarge())
        .forEach(agent -> firstDistances.put(agent, agent.left(agent.map().start())));
    if (firstDistances.containsValue(Double.POSITIVE_INFINITY)) {
      return false;
    }
    Set<Long> seen = new HashSet<>(Set.of(floor.hash()));
    path.push(new Frame(0));
    while (!path.isEmpty() && effort + turns.effort() < mostEffort && !floor.isTooLarge()) {
      checkpoint.run();
      Frame frame = path.element();
      floor.takeBackTo(frame.moves);
      if (!takeNextTurn(frame)) {
        path.pop();
      } else if (floor.away.isEmpty()) {
        return true;
      } else if (seen.add(floor.hash())) {
        path.push(new Frame(floor.moves.size()));
      }
    }
    return false;
  }

  private boolean takeNextTurn(Frame frame) {
    List<Agent> away = new ArrayList<>(floor.away);
    away.sort(
        Comparator.comparingInt((Agent agent) -> agent.awaySince)
            .thenComparingDouble(agent -> -firstDistances.getOrDefault(agent, 0.0))
            .thenComparingInt(agent -> agent.number));
    turns.beginTurn(path.size());
    if (frame.begun && !forceNextMove(frame, away)) {
      return false;
    }
    frame.begun = true;
    if (!frame.singly) {
      away.forEach(turns::advance);
    }
    return true;
  }

  private boolean forceNextMove(Frame frame, List<Agent> away) {
    List<Agent> order = new ArrayList<>(away);
    while (frame.agent < floor.agents.size() || !frame.singly) {
      if (frame.agent == floor.agents.size()) {
        frame.singly = true;
        frame.agent = 0;
      }
      if (frame.agent >= order.size()) {
        order.addAll(bystanders(away.get(0)));
      }
      Agent agent = order.get(frame.agent);
      int[] successors = agent.isFixed() ? new int[0] : agent.map().successors(agent.node);
      if (frame.successor < successors.length) {
        int to = successors[frame.successor++];
        if (!frame.singly || floor.inTheWay(agent, agent.at, agent.map().pointOf(to)).isEmpty()) {
          turns.force(agent, to);
          return true;
        }
      } else {
        frame.agent++;
        frame.successor = 0;
      }
    }
    return false;
  }

  /** Those that need not move, nearest first. */
  private List<Agent> bystanders(Agent near) {
    effort += floor.agents.size();
    return floor.agents.stream()
        .filter(agent -> !floor.away.contains(agent))
        .sorted(Comparator.comparingDouble(agent -> agent.at.distanceTo(near.at)))
        .toList();
  }
}
