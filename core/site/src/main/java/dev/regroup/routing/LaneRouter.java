package dev.regroup.routing;

import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polylines;
import dev.regroup.geometry.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Routes along the lanes of a {@link LaneFloor} that keep out of some regions. */
final class LaneRouter implements Router {
  /** How far off the lanes a reported position may be. */
  private static final double DRIFT = 2;

  private static final double ON_LANE = 2e-3;
  private static final double SAME_PLACE = 1e-6;
  private static final int NODES_KEPT = 4_000_000;

  /** On a larger graph, too few tables could be kept for them to answer the planner. */
  private static final int MOST_NODES_TABLED = 2000;

  /** In pieces. The detours that a lower bound misses count for little beyond this. */
  private static final int FAR = 12;

  private static final int SPEEDS_KEPT = 8;
  private static final int LAPS_SAMPLED = 16;
  private static final double BY_LENGTH = -1;

  /** A straight move between a node and a point that is none. */
  record Link(int node, double length, double limit) {}

  /**
   * How a point joins the lanes.
   *
   * @param node the node that it is at, in which case it needs no links
   * @param arcs the pieces that it lies on, or is nearest to
   */
  record Access(
      Point point, int node, List<LaneGraph.Arc> arcs, List<Link> exits, List<Link> entries) {}

  private record Table(List<Link> goals, double speed) {}

  final LaneGraph graph;
  final BitSet closed;
  private final LaneFloor floor;
  private final Set<String> barred;
  private final Map<Table, ReverseDijkstra> tables = new HashMap<>();
  private final Map<Double, double[]> prices = new HashMap<>();
  private final Map<Double, LaneMoves> moves = new HashMap<>();
  private final Map<Shape, List<Point>> places = new HashMap<>();
  private @Nullable LaneAreas areas;
  private double lap = Double.NaN;
  private @Nullable List<Point> placesInAreas;

  LaneRouter(LaneFloor floor, Set<String> barred, BitSet closed) {
    this.floor = floor;
    this.barred = barred;
    this.closed = closed;
    graph = floor.graph;
  }

  @Override
  public LaneRouter keepingOutOf(Collection<String> regions) {
    if (barred.containsAll(regions)) {
      return this;
    }
    Set<String> all = new TreeSet<>(barred);
    all.addAll(regions);
    return floor.router(all);
  }

  @Override
  public boolean allows(Point point) {
    return floor.allows(point, barred);
  }

  @Override
  public boolean allowsWorkAt(Point point) {
    return !graph.namedIn(new Circle(point, SAME_PLACE)).isEmpty();
  }

  @Override
  public int areaOf(Point point) {
    if (closed.isEmpty() && areas().isOne() && graph.isCloseTo(point)) {
      return areas().of(0);
    }
    List<Link> exits = access(point).exits();
    return exits.isEmpty() ? NOWHERE : areas().of(exits.get(0).node());
  }

  @Override
  public int[] areasLeadingTo(Point point) {
    int area = areaOf(point);
    return area == NOWHERE ? new int[0] : areas().leadingTo(area);
  }

  @Override
  public boolean isUndivided() {
    return false;
  }

  @Override
  public boolean hasOneWays() {
    return floor.hasOneWays();
  }

  @Override
  public List<Point> placesInAreas() {
    if (placesInAreas == null) {
      placesInAreas = onePerArea(IntStream.range(0, graph.points.size()).boxed());
    }
    return placesInAreas;
  }

  @Override
  public List<String> barrableNear(Shape region) {
    return floor.barrableNear(Outlines.boxOf(region, Outlines.MARGIN));
  }

  @Override
  public boolean hasDoors() {
    return floor.closesMore(closed);
  }

  @Override
  public List<Point> placesIn(Shape region) {
    if (places.size() > graph.points.size()) {
      places.clear();
    }
    return places.computeIfAbsent(region, unused -> onePerArea(graph.namedIn(region).stream()));
  }

  private List<Point> onePerArea(Stream<Integer> nodes) {
    Set<Integer> seen = new HashSet<>();
    return nodes
        .filter(
            node ->
                !seen.contains(areas().of(node))
                    && allows(graph.points.get(node))
                    && seen.add(areas().of(node)))
        .map(graph.points::get)
        .toList();
  }

  @Override
  public Optional<List<Point>> route(Point from, Point to) {
    Access start = access(from);
    Access end = access(to);
    if (from.equals(to) || limitBetween(start, end) > 0) {
      return Optional.of(from.equals(to) ? List.of(from) : List.of(from, to));
    }
    return routeTo(start, end.entries(), to);
  }

  @Override
  public Optional<List<Point>> routeInto(Point from, Shape region, Collection<String> endOutside) {
    return routeToAny(from, graph.namedIn(region).stream(), keepingOutOf(endOutside));
  }

  @Override
  public Optional<Point> placeIn(Point from, Shape region, Collection<String> endOutside) {
    Router allowing = keepingOutOf(endOutside);
    return graph.nodesIn(region).stream()
        .sorted(Comparator.comparingDouble(from::distanceTo))
        .filter(node -> allowing.allows(node) && leads(from, node))
        .findFirst();
  }

  @Override
  public boolean leads(Point from, Point to) {
    if (closed.isEmpty() && areas().isOne() && graph.isCloseTo(from) && graph.isCloseTo(to)) {
      return true;
    }
    Access start = access(from);
    Access end = access(to);
    return from.equals(to)
        || limitBetween(start, end) > 0
        || start.exits().stream()
            .anyMatch(
                exit ->
                    end.entries().stream()
                        .anyMatch(entry -> areas().leads(exit.node(), entry.node())));
  }

  @Override
  public double metres(Point from, Point to) {
    return cost(from, to, BY_LENGTH);
  }

  @Override
  public double lap() {
    if (Double.isNaN(lap)) {
      List<LaneGraph.Arc> oneWay =
          !graph.anyOneWay
              ? List.of()
              : graph.arcs.stream()
                  .filter(
                      arc ->
                          IntStream.of(graph.successors[arc.to()])
                              .noneMatch(back -> back == arc.from()))
                  .toList();
      lap =
          IntStream.range(0, Math.min(LAPS_SAMPLED, oneWay.size()))
              .mapToObj(i -> oneWay.get(i * oneWay.size() / Math.min(LAPS_SAMPLED, oneWay.size())))
              .mapToDouble(
                  arc ->
                      arc.length() + costsTo(List.of(at(arc.from())), BY_LENGTH).costFrom(arc.to()))
              .filter(Double::isFinite)
              .max()
              .orElse(0);
    }
    return lap;
  }

  @Override
  public boolean slows(double speed) {
    return speed > graph.lowestLimit;
  }

  @Override
  public double seconds(Point from, Point to, double speed) {
    return cost(from, to, speed);
  }

  @Override
  public double roughSeconds(Point from, Point to, double speed) {
    if (graph.points.size() > MOST_NODES_TABLED
        && !slows(speed)
        && from.distanceTo(to) > FAR * graph.meanLength
        && leads(from, to)) {
      int start = graph.nodeCloseTo(from);
      int end = graph.nodeCloseTo(to);
      if (start != Roadmap.NONE && end != Roadmap.NONE) {
        return graph.landmarks().leastMetres(start, end) / speed;
      }
    }
    return seconds(from, to, speed);
  }

  private double cost(Point from, Point to, double speed) {
    Access start = access(from);
    Access end = access(to);
    double limit = from.equals(to) ? Double.POSITIVE_INFINITY : limitBetween(start, end);
    if (limit > 0) {
      return cost(from.distanceTo(to), limit, speed);
    }
    if (graph.points.size() > MOST_NODES_TABLED) {
      return end.entries().stream()
          .filter(
              entry ->
                  start.exits().stream().anyMatch(exit -> areas().leads(exit.node(), entry.node())))
          .mapToDouble(
              entry ->
                  graph
                          .landmarks()
                          .cost(moves(speed), start.exits(), entry.node(), speed, floor.effort)
                      + cost(entry.length(), entry.limit(), speed))
          .min()
          .orElse(Double.POSITIVE_INFINITY);
    }
    ReverseDijkstra table = table(end.entries(), speed);
    return start.exits().stream()
        .mapToDouble(exit -> cost(exit.length(), exit.limit(), speed) + table.costFrom(exit.node()))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  LaneMoves moves(double speed) {
    if (moves.size() > SPEEDS_KEPT) {
      moves.clear();
    }
    return moves.computeIfAbsent(speed, unused -> new LaneMoves(graph, closed, speed));
  }

  /** The costs to the goals, which the planner and traffic both read. */
  ReverseDijkstra table(List<Link> goals, double speed) {
    floor.effort.spend(graph.points.size() / 4 + 1);
    if ((long) tables.size() * graph.points.size() > NODES_KEPT) {
      tables.clear();
    }
    return tables.computeIfAbsent(new Table(goals, speed), unused -> costsTo(goals, speed));
  }

  @Override
  public Optional<List<Point>> routeOutOf(Point from, Collection<String> regions) {
    LaneRouter smaller = keepingOutOf(regions);
    Stream<Integer> beyond = smaller.closed.stream().mapToObj(arc -> graph.arcs.get(arc).to());
    return smaller.allows(from) ? Optional.of(List.of(from)) : routeToAny(from, beyond, smaller);
  }

  @Override
  public boolean canLeave(Point from, Collection<String> regions) {
    return routeOutOf(from, regions).isPresent();
  }

  @Override
  public Roadmap roadmap(Point from, @Nullable Target target, double speed, double radius) {
    return new LaneRoadmap(this, from, target, speed);
  }

  private Optional<List<Point>> routeToAny(Point from, Stream<Integer> nodes, Router allowing) {
    List<Link> goals =
        nodes.filter(node -> allowing.allows(graph.points.get(node))).map(LaneRouter::at).toList();
    return routeTo(access(from), goals, null);
  }

  private Optional<List<Point>> routeTo(Access start, List<Link> goals, @Nullable Point beyond) {
    ReverseDijkstra metres = table(goals, BY_LENGTH);
    Link first =
        start.exits().stream()
            .min(Comparator.comparingDouble(exit -> exit.length() + metres.costFrom(exit.node())))
            .orElse(null);
    if (first == null || Double.isInfinite(metres.costFrom(first.node()))) {
      return Optional.empty();
    }
    List<Point> route = new ArrayList<>(List.of(start.point()));
    if (!start.arcs().isEmpty()) {
      Point foot = graph.footOn(start.arcs().get(0), start.point());
      Polylines.extend(route, foot.distanceTo(start.point()) > ON_LANE ? foot : start.point());
    }
    for (int node = first.node(); node != Roadmap.NONE; node = downhill(node, metres, route)) {
      Polylines.extend(route, graph.points.get(node));
    }
    if (beyond != null) {
      Polylines.extend(route, beyond);
    }
    return Optional.of(List.copyOf(route));
  }

  /** The next node of a shortest route, straight on if that is one. */
  private int downhill(int node, ReverseDijkstra metres, List<Point> route) {
    int next = Roadmap.NONE;
    double here = metres.costFrom(node);
    for (LaneGraph.Arc arc : graph.out[node]) {
      double there = closed.get(arc.number()) ? here : metres.costFrom(arc.to());
      if (there < here
          && there + arc.length() <= here + 1e-9
          && (next == Roadmap.NONE || Polylines.continues(route, graph.points.get(arc.to())))) {
        next = arc.to();
      }
    }
    return next;
  }

  /** The seconds for a robot of this speed, or the metres. */
  private ReverseDijkstra costsTo(List<Link> goals, double speed) {
    if (prices.size() > SPEEDS_KEPT) {
      prices.clear();
    }
    double[] price =
        prices.computeIfAbsent(
            speed,
            unused ->
                Arrays.stream(graph.incoming)
                    .mapToDouble(
                        arc ->
                            closed.get(arc.number())
                                ? Double.POSITIVE_INFINITY
                                : cost(arc.length(), arc.limit(), speed))
                    .toArray());
    int[] firstInto = graph.firstInto;
    int[] sources = graph.sources;
    ReverseDijkstra costs =
        new ReverseDijkstra(
            graph.points.size(),
            Integer.MAX_VALUE,
            (node, cost, search) -> {
              for (int i = firstInto[node]; i < firstInto[node + 1]; i++) {
                search.offer(sources[i], cost + price[i]);
              }
            });
    goals.forEach(goal -> costs.offer(goal.node(), cost(goal.length(), goal.limit(), speed)));
    return costs;
  }

  static double cost(double length, double limit, double speed) {
    return speed == BY_LENGTH ? length : length / Math.min(limit, speed);
  }

  static Link at(int node) {
    return new Link(node, 0, Double.POSITIVE_INFINITY);
  }

  Access access(Point point) {
    int named = graph.nodeAt(point);
    if (named != Roadmap.NONE && graph.isNamed(named)) {
      return atNode(point, named);
    }
    Point foot = graph.nearest(point, ON_LANE).or(() -> graph.nearest(point, DRIFT)).orElse(point);
    List<LaneGraph.Arc> arcs = graph.arcsMeeting(LaneGraph.boxOf(foot, foot, SAME_PLACE));
    arcs.removeIf(arc -> graph.footOn(arc, foot).distanceTo(foot) > SAME_PLACE);
    int[] ends =
        arcs.stream()
            .mapToInt(
                arc ->
                    isAt(arc.from(), foot)
                        ? arc.from()
                        : isAt(arc.to(), foot) ? arc.to() : Roadmap.NONE)
            .distinct()
            .toArray();
    int node = ends.length == 1 ? ends[0] : arcs.isEmpty() ? graph.nodeAt(foot) : Roadmap.NONE;
    if (node != Roadmap.NONE && isAt(node, point)) {
      return atNode(point, node);
    }
    List<Link> exits = new ArrayList<>();
    List<Link> entries = new ArrayList<>();
    for (LaneGraph.Arc arc : arcs) {
      Point from = graph.points.get(arc.from());
      Point to = graph.points.get(arc.to());
      if (floor.passes(foot, to, barred)) {
        exits.add(new Link(arc.to(), point.distanceTo(to), arc.limit()));
      }
      if (floor.passes(from, foot, barred)) {
        entries.add(new Link(arc.from(), point.distanceTo(from), arc.limit()));
      }
    }
    return new Access(point, Roadmap.NONE, arcs, exits, entries);
  }

  private Access atNode(Point point, int node) {
    List<Link> here = List.of(at(node));
    if (allows(graph.points.get(node))) {
      return new Access(point, node, List.of(), here, here);
    }
    List<Link> exits =
        Arrays.stream(graph.out[node])
            .filter(arc -> floor.passes(point, graph.points.get(arc.to()), barred))
            .map(arc -> new Link(arc.to(), arc.length(), arc.limit()))
            .toList();
    return new Access(point, Roadmap.NONE, List.of(), exits, List.of());
  }

  private boolean isAt(int node, Point point) {
    return graph.points.get(node).distanceTo(point) <= SAME_PLACE;
  }

  /** The limit of a straight move between two points of one piece, or 0 if there is none. */
  double limitBetween(Access from, Access to) {
    for (LaneGraph.Arc arc : from.arcs()) {
      Point end = graph.points.get(arc.to());
      if (to.arcs().contains(arc)
          && to.point().distanceTo(end) <= from.point().distanceTo(end)
          && floor.passes(from.point(), to.point(), barred)) {
        return arc.limit();
      }
    }
    return 0;
  }

  private LaneAreas areas() {
    if (areas == null) {
      areas = new LaneAreas(graph, closed, hasOneWays());
    }
    return areas;
  }
}
