package dev.regroup.traffic;

import dev.regroup.geometry.Point;
import dev.regroup.routing.Roadmap;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The lane that is the only way out of a goal. A robot that waited there would shut in whoever has
 * the goal.
 */
final class DeadEnd {
  private static final int LONGEST = 200;

  private DeadEnd() {}

  /**
   * Its nodes, with the junction at its mouth unless the robot stands on that. None if the goal has
   * another way out.
   */
  static Set<Integer> of(Roadmap map, Point goal) {
    Set<Integer> nodes = new HashSet<>();
    for (int node = map.nodeAt(goal); node != Roadmap.NONE && nodes.size() < LONGEST; ) {
      int[] onward =
          IntStream.of(map.successors(node))
              .filter(next -> !nodes.contains(next))
              .distinct()
              .toArray();
      int here = node;
      if (onward.length != 1
          || IntStream.of(map.successors(onward[0])).noneMatch(back -> back == here)) {
        if (!nodes.isEmpty() && node != map.start()) {
          nodes.add(node);
        }
        return onward.length == 0 ? Set.of() : nodes;
      }
      nodes.add(node);
      node = onward[0];
    }
    return Set.of();
  }
}
