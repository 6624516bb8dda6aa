package dev.regroup.routing;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The strongly connected components of the open lanes, by Kosaraju's algorithm, in O(pieces). */
final class LaneAreas {
  private final LaneGraph graph;
  private final BitSet closed;
  private final boolean oneWays;

  /** For each node, the first node of its area. */
  private final int[] areas;

  private final boolean one;

  private final Map<Integer, int[]> leadingTo = new HashMap<>();

  LaneAreas(LaneGraph graph, BitSet closed, boolean oneWays) {
    this.oneWays = oneWays;
    this.graph = graph;
    this.closed = closed;
    areas = new int[graph.points.size()];
    int[] order = oneWays ? byFinishingTime() : IntStream.range(0, areas.length).toArray();
    BitSet seen = new BitSet();
    for (int i = order.length - 1; i >= 0; i--) {
      int root = order[i];
      floodBack(root, seen, node -> areas[node] = root);
    }
    one = IntStream.of(areas).allMatch(area -> area == areas[0]);
  }

  boolean isOne() {
    return one;
  }

  int of(int node) {
    return areas[node];
  }

  boolean leads(int from, int to) {
    return areas[from] == areas[to] || Arrays.binarySearch(leadingTo(areas[to]), areas[from]) >= 0;
  }

  /** In ascending order. */
  int[] leadingTo(int area) {
    if (!oneWays) {
      return new int[] {area};
    }
    return leadingTo.computeIfAbsent(
        area,
        unused -> {
          BitSet found = new BitSet();
          floodBack(area, new BitSet(), node -> found.set(areas[node]));
          return found.stream().toArray();
        });
  }

  private void floodBack(int root, BitSet seen, IntConsumer visit) {
    if (seen.get(root)) {
      return;
    }
    Deque<Integer> open = new ArrayDeque<>();
    seen.set(root);
    for (Integer node = root; node != null; node = open.poll()) {
      visit.accept(node);
      for (int i = graph.firstInto[node]; i < graph.firstInto[node + 1]; i++) {
        if (!seen.get(graph.sources[i]) && !closed.get(graph.incoming[i].number())) {
          seen.set(graph.sources[i]);
          open.add(graph.sources[i]);
        }
      }
    }
  }

  private int[] byFinishingTime() {
    IntStream.Builder finished = IntStream.builder();
    int[] tried = new int[areas.length];
    BitSet seen = new BitSet();
    Deque<Integer> path = new ArrayDeque<>();
    for (int root = 0; root < areas.length; root = seen.nextClearBit(root)) {
      seen.set(root);
      path.push(root);
      while (!path.isEmpty()) {
        int node = path.element();
        if (tried[node] == graph.out[node].length) {
          finished.add(path.pop());
        } else {
          LaneGraph.Arc arc = graph.out[node][tried[node]++];
          if (!closed.get(arc.number()) && !seen.get(arc.to())) {
            seen.set(arc.to());
            path.push(arc.to());
          }
        }
      }
    }
    return finished.build().toArray();
  }
}
