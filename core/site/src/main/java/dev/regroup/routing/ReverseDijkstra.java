package dev.regroup.routing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * The least cost from each node to any of some goals, worked out only as far as it is asked for
 * (Silver, 2005). Costs that arrive in order skip the heap, so a uniform grid takes O(nodes).
 * JGraphT's version cannot be resumed, and boxes each node.
 */
final class ReverseDijkstra {
  /** The moves of a graph. */
  interface Moves {
    /** Offers each node from which one move leads here, at this cost plus that of the move. */
    void into(int node, double cost, ReverseDijkstra search);
  }

  private record Open(int node, double cost) {}

  private final Moves moves;

  private final Queue<Open> others = new PriorityQueue<>(Comparator.comparingDouble(Open::cost));
  private double[] costs;
  private int settlementsLeft;
  private double settledUpTo = -1;

  /** A ring of the offers that came in order of cost. Its size is a power of two. */
  private int[] queuedNodes = new int[64];

  private double[] queuedCosts = new double[64];
  private int head;
  private int queued;
  private double lastQueued;

  ReverseDijkstra(int nodes, int mostSettled, Moves moves) {
    this.moves = moves;
    settlementsLeft = mostSettled;
    costs = new double[nodes];
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
  }

  void offer(int node, double cost) {
    if (cost < known(node)) {
      costs[node] = cost;
      if (queued > 0 && cost < lastQueued) {
        others.add(new Open(node, cost));
      } else {
        enqueue(node, cost);
      }
    }
  }

  private void enqueue(int node, double cost) {
    if (queued == queuedNodes.length) {
      queuedNodes = Arrays.copyOf(queuedNodes, 2 * queued);
      queuedCosts = Arrays.copyOf(queuedCosts, 2 * queued);
      System.arraycopy(queuedNodes, 0, queuedNodes, queued, head);
      System.arraycopy(queuedCosts, 0, queuedCosts, queued, head);
    }
    int tail = (head + queued++) & (queuedNodes.length - 1);
    queuedNodes[tail] = node;
    queuedCosts[tail] = cost;
    lastQueued = cost;
  }

  /** Infinite if there is no way, or none within the nodes that it may settle. */
  double costFrom(int node) {
    if (node < costs.length && costs[node] <= settledUpTo) {
      return costs[node];
    }
    while (settlementsLeft > 0) {
      Open other = others.peek();
      double least = queued == 0 ? Double.POSITIVE_INFINITY : queuedCosts[head];
      if (other != null && other.cost() < least && other.cost() < known(node)) {
        settle(others.remove().node(), other.cost());
      } else if (least < known(node)) {
        int next = queuedNodes[head];
        head = (head + 1) & (queuedNodes.length - 1);
        queued--;
        settle(next, least);
      } else {
        break;
      }
    }
    return known(node);
  }

  private void settle(int node, double cost) {
    if (cost == costs[node]) {
      settlementsLeft--;
      settledUpTo = cost;
      moves.into(node, cost, this);
    }
  }

  boolean exhausted() {
    return settlementsLeft == 0;
  }

  private double known(int node) {
    if (node >= costs.length) {
      int old = costs.length;
      costs = Arrays.copyOf(costs, 2 * node + 2);
      Arrays.fill(costs, old, costs.length, Double.POSITIVE_INFINITY);
    }
    return costs[node];
  }
}
