package dev.regroup.traffic;

import dev.regroup.routing.LaneFootprints;
import dev.regroup.routing.Roadmap;
import java.util.Arrays;

/** The claims again, by the nodes of the lanes that they cover. */
final class Timelines {
  private final LaneFootprints footprints;
  private final Timeline[] byNode;
  private final int[] flows;

  /** A search asks at each node, and would otherwise wait for memory twice. */
  private final boolean[] withLasting;

  /** Room that each search would otherwise make anew: for each node, its latest visit. */
  final int[] latestVisits;

  Timelines(LaneFootprints footprints) {
    this.footprints = footprints;
    byNode = new Timeline[footprints.nodes()];
    Arrays.setAll(byNode, node -> new Timeline());
    latestVisits = new int[byNode.length];
    withLasting = new boolean[byNode.length];
    flows = new int[footprints.moves()];
  }

  Timeline of(int node) {
    return byNode[node];
  }

  boolean hasLasting(int node) {
    return withLasting[node];
  }

  /** How many robots are to make the move. */
  int flowOn(int move) {
    return move == Roadmap.NONE ? 0 : flows[move];
  }

  private void count(Claim claim, int sign) {
    int move = footprints.moveOf(claim.from(), claim.to());
    if (move != Roadmap.NONE) {
      flows[move] += sign;
    }
  }

  void add(Claim claim) {
    count(claim, 1);
    for (int node : footprints.of(claim.from(), claim.to(), claim.owner().radius())) {
      byNode[node].add(claim);
      withLasting[node] |= claim.end() == Double.POSITIVE_INFINITY;
    }
  }

  void remove(Claim claim) {
    count(claim, -1);
    for (int node : footprints.of(claim.from(), claim.to(), claim.owner().radius())) {
      byNode[node].remove(claim);
      withLasting[node] = withLasting[node] && !byNode[node].lasting.isEmpty();
    }
  }
}
