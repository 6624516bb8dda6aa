package dev.regroup.routing;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The lanes, with a node of its own for a start or an aim in the middle of a piece. */
final class LaneRoadmap implements Roadmap {
  /** That is 400 MB of tables. */
  private static final int MOST_NODES_HELD = 50_000_000;

  private final LaneRouter router;
  private final LaneGraph graph;
  private final double topSpeed;
  private final @Nullable Target target;
  private final LaneRouter.Access origin;
  private final int start;

  /** The moves that touch a node of its own, by where they begin. */
  private final Map<Integer, List<LaneRouter.Link>> links = new HashMap<>();

  private final Set<Integer> goals = new LinkedHashSet<>();
  private final List<LaneRouter.Link> lastMoves = new ArrayList<>();
  private @Nullable ReverseDijkstra seconds;

  LaneRoadmap(LaneRouter router, Point from, @Nullable Target target, double topSpeed) {
    this.router = router;
    this.target = target;
    this.topSpeed = topSpeed;
    graph = router.graph;
    origin = router.access(from);
    start = origin.node() == NONE ? graph.points.size() : origin.node();
    if (origin.node() == NONE) {
      join(start, origin);
    }
    if (target != null) {
      findGoals(target);
    }
  }

  private void findGoals(Target wanted) {
    Shape region = wanted.region();
    if (region != null) {
      graph.namedIn(region).stream()
          .filter(node -> wanted.accepts().test(graph.points.get(node)))
          .forEach(goals::add);
      goals.forEach(node -> lastMoves.add(LaneRouter.at(node)));
      return;
    }
    LaneRouter.Access aim = router.access(wanted.aim());
    lastMoves.addAll(aim.entries());
    int node =
        aim.node() != NONE
            ? aim.node()
            : aim.point().equals(origin.point()) ? start : graph.points.size() + 1;
    goals.add(node);
    if (node > graph.points.size()) {
      join(node, aim);
      double limit = router.limitBetween(origin, aim);
      if (limit > 0) {
        link(start, new LaneRouter.Link(node, origin.point().distanceTo(aim.point()), limit));
      }
    }
  }

  private void join(int node, LaneRouter.Access access) {
    access.exits().forEach(exit -> link(node, exit));
    access
        .entries()
        .forEach(
            entry -> link(entry.node(), new LaneRouter.Link(node, entry.length(), entry.limit())));
  }

  private void link(int from, LaneRouter.Link link) {
    links.computeIfAbsent(from, unused -> new ArrayList<>()).add(link);
  }

  @Override
  public LaneMoves lanes() {
    return router.moves(topSpeed);
  }

  @Override
  public int mostAtOnce() {
    return Math.max(1, MOST_NODES_HELD / graph.points.size());
  }

  @Override
  public int start() {
    return start;
  }

  @Override
  public Point pointOf(int node) {
    if (node == start) {
      return origin.point();
    }
    return node < graph.points.size() ? graph.points.get(node) : requireNonNull(target).aim();
  }

  @Override
  public int nodeAt(Point point) {
    return point.equals(origin.point()) ? start : graph.nodeAt(point);
  }

  @Override
  public int movesAhead() {
    double seconds = secondsFrom(start);
    return Double.isFinite(seconds)
        ? (int) Math.min(graph.points.size(), seconds * topSpeed / graph.meanLength)
        : 0;
  }

  @Override
  public int ahead(int node) {
    return NONE;
  }

  @Override
  public int[] successors(int node) {
    int[] usual = node < graph.points.size() ? graph.successors[node] : new int[0];
    List<LaneRouter.Link> more = links.isEmpty() ? null : links.get(node);
    return more == null
        ? usual
        : IntStream.concat(IntStream.of(usual), more.stream().mapToInt(LaneRouter.Link::node))
            .toArray();
  }

  @Override
  public double speed(int from, int to) {
    double limit = 0;
    if (from < graph.points.size() && to < graph.points.size()) {
      for (LaneGraph.Arc arc : graph.out[from]) {
        limit =
            arc.to() == to && !router.closed.get(arc.number())
                ? Math.max(limit, arc.limit())
                : limit;
      }
    } else {
      for (LaneRouter.Link link : links.getOrDefault(from, List.of())) {
        limit = link.node() == to ? Math.max(limit, link.limit()) : limit;
      }
    }
    return Math.min(topSpeed, limit);
  }

  @Override
  public boolean isGoal(int node) {
    return target == null || (secondsFrom(node) == 0 && goals.contains(node));
  }

  @Override
  public boolean anyGoal(IntPredicate test) {
    return target == null || goals.stream().anyMatch(test::test);
  }

  @Override
  public double estimate(int node) {
    return secondsFrom(node);
  }

  @Override
  public double secondsFrom(int node) {
    if (target == null) {
      return 0;
    } else if (seconds == null) {
      seconds = router.table(List.copyOf(lastMoves), topSpeed);
    }
    if (node < graph.points.size()) {
      return seconds.costFrom(node);
    } else if (goals.contains(node)) {
      return 0;
    }
    double least = Double.POSITIVE_INFINITY;
    for (LaneRouter.Link link : links.getOrDefault(node, List.of())) {
      least =
          Math.min(
              least,
              LaneRouter.cost(link.length(), link.limit(), topSpeed) + secondsFrom(link.node()));
    }
    return least;
  }
}
