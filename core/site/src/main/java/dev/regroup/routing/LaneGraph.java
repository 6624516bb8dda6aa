package dev.regroup.routing;

import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Lanes;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HPRtree;

/** Lanes cut into short, straight pieces, at whose ends a robot can wait. It is built once. */
public final class LaneGraph {
  private static final int MOST_CUTS = 300_000;

  /** One direction of a piece. */
  record Arc(int number, int from, int to, double length, double limit) {}

  final List<Point> points = new ArrayList<>();
  final List<Arc> arcs = new ArrayList<>();
  final Arc[][] out;

  /**
   * The arcs by their ends: those into node n stand from {@code firstInto[n]} up to the next
   * node's.
   */
  final Arc[] incoming;

  final int[] firstInto;
  final int[] sources;
  final int[][] successors;

  /** The same by their starts. */
  final Arc[] outgoing;

  final int[] firstOutOf;
  final int[] targets;
  final int[] headings;
  final int[] reverses;
  final boolean anyOneWay;
  final double meanLength;
  final double lowestLimit;

  /** Of the largest body that it is cut for. */
  final double radius;

  /** The nodes that the mission names come first. */
  private final int named;

  private final Map<Point, Integer> nodes = new HashMap<>();
  private @Nullable Landmarks landmarks;
  private @Nullable LaneFootprints footprints;
  private final Map<Point, Integer> nodesBySquare = new HashMap<>();
  private final HPRtree arcIndex = new HPRtree();
  private final HPRtree namedIndex = new HPRtree();

  /** Pieces are no shorter than the pitch, unless a whole lane is. With 0, no lane is cut. */
  public LaneGraph(Lanes lanes, double pitch) {
    for (Point point : lanes.nodes().values()) {
      if (!nodes.containsKey(point)) {
        namedIndex.insert(boxOf(point, point, 0), add(point));
      }
    }
    named = points.size();
    double total =
        lanes.edges().stream().mapToDouble(edge -> Point.lengthOf(lanes.lineOf(edge))).sum();
    double shortest = pitch == 0 ? Double.POSITIVE_INFINITY : Math.max(pitch, total / MOST_CUTS);
    anyOneWay = cutAll(lanes, shortest);
    meanLength = arcs.stream().mapToDouble(Arc::length).average().orElse(1);
    lowestLimit = arcs.stream().mapToDouble(Arc::limit).min().orElse(Double.POSITIVE_INFINITY);
    out = byNode(Arc::from);
    Arc[][] into = byNode(Arc::to);
    incoming = Arrays.stream(into).flatMap(Arrays::stream).toArray(Arc[]::new);
    sources = Arrays.stream(incoming).mapToInt(Arc::from).toArray();
    firstInto = new int[into.length + 1];
    for (int node = 0; node < into.length; node++) {
      firstInto[node + 1] = firstInto[node] + into[node].length;
    }
    outgoing = Arrays.stream(out).flatMap(Arrays::stream).toArray(Arc[]::new);
    targets = Arrays.stream(outgoing).mapToInt(Arc::to).toArray();
    headings =
        Arrays.stream(outgoing)
            .mapToInt(arc -> LaneMoves.heading(points.get(arc.from()), points.get(arc.to())))
            .toArray();
    firstOutOf = new int[out.length + 1];
    for (int node = 0; node < out.length; node++) {
      firstOutOf[node + 1] = firstOutOf[node] + out[node].length;
    }
    radius = pitch / Router.PITCH;
    reverses =
        Arrays.stream(outgoing)
            .mapToInt(
                arc ->
                    IntStream.range(firstOutOf[arc.to()], firstOutOf[arc.to() + 1])
                        .filter(back -> targets[back] == arc.from())
                        .findFirst()
                        .orElse(Roadmap.NONE))
            .toArray();
    successors = new int[points.size()][];
    for (int node = 0; node < out.length; node++) {
      Arc[] leaving = out[node];
      successors[node] = new int[leaving.length];
      Arrays.setAll(successors[node], i -> leaving[i].to());
    }
  }

  private int add(Point point) {
    nodes.putIfAbsent(point, points.size());
    nodesBySquare.putIfAbsent(squareOf(point), points.size());
    points.add(point);
    return points.size() - 1;
  }

  /** Opposite one-way edges along one line are one lane. Returns whether any has no opposite. */
  private boolean cutAll(Lanes lanes, double shortest) {
    Map<List<Point>, Double> uncut = new HashMap<>();
    lanes.edges().stream()
        .filter(Lanes.Edge::oneWay)
        .forEach(edge -> uncut.merge(lanes.lineOf(edge), edge.speed(), Math::max));
    boolean anyAlone = false;
    for (Lanes.Edge edge : lanes.edges()) {
      List<Point> line = lanes.lineOf(edge);
      if (!edge.oneWay()) {
        cut(line, edge.speed(), edge.speed(), shortest);
      } else if (uncut.containsKey(line)) {
        List<Point> reversed = new ArrayList<>(line);
        Collections.reverse(reversed);
        double back = uncut.getOrDefault(reversed, 0.0);
        cut(line, uncut.get(line), back, shortest);
        uncut.remove(line);
        uncut.remove(reversed);
        anyAlone |= back == 0;
      }
    }
    return anyAlone;
  }

  /** With a limit of 0 for the way back, there is none. */
  private void cut(List<Point> line, double limit, double limitBack, double shortest) {
    Point end = line.get(line.size() - 1);
    int last = nodeAt(line.get(0));
    for (int i = 1; i < line.size(); i++) {
      Point from = line.get(i - 1);
      Point to = line.get(i);
      int count = from.equals(to) ? 0 : Math.max(1, (int) (from.distanceTo(to) / shortest));
      for (int piece = 1; piece <= count; piece++) {
        int next =
            piece < count
                ? add(from.towards(to, (double) piece / count))
                : to.equals(end) ? nodeAt(end) : add(to);
        join(last, next, limit);
        if (limitBack > 0) {
          join(next, last, limitBack);
        }
        last = next;
      }
    }
  }

  private void join(int from, int to, double limit) {
    Arc arc = new Arc(arcs.size(), from, to, points.get(from).distanceTo(points.get(to)), limit);
    arcs.add(arc);
    arcIndex.insert(boxOf(points.get(from), points.get(to), 0), arc);
  }

  private Arc[][] byNode(ToIntFunction<Arc> end) {
    int[] counts = new int[points.size()];
    arcs.forEach(arc -> counts[end.applyAsInt(arc)]++);
    Arc[][] lists = new Arc[points.size()][];
    Arrays.setAll(lists, node -> new Arc[counts[node]]);
    for (Arc arc : arcs) {
      int node = end.applyAsInt(arc);
      lists[node][lists[node].length - counts[node]--] = arc;
    }
    return lists;
  }

  int nodeAt(Point point) {
    return nodes.getOrDefault(point, Roadmap.NONE);
  }

  Landmarks landmarks() {
    if (landmarks == null) {
      landmarks = new Landmarks(this);
    }
    return landmarks;
  }

  public LaneFootprints footprints() {
    if (footprints == null) {
      footprints = new LaneFootprints(this);
    }
    return footprints;
  }

  boolean isNamed(int node) {
    return node < named;
  }

  /** In the order of their numbers. */
  List<Arc> arcsMeeting(Envelope box) {
    List<Arc> found = new ArrayList<>();
    arcIndex.query(box, arc -> found.add((Arc) arc));
    found.sort(Comparator.comparingInt(Arc::number));
    return found;
  }

  /** Adds to the mask the arcs that come within the gap of the shape. */
  void shut(BitSet mask, Shape shape, double gap) {
    for (Arc arc : arcsMeeting(Outlines.boxOf(shape, gap))) {
      if (shape.deepest(points.get(arc.from()), points.get(arc.to())) > -gap) {
        mask.set(arc.number());
      }
    }
  }

  /** The named nodes in the shape, in the order of the file. */
  List<Integer> namedIn(Shape shape) {
    List<Integer> found = new ArrayList<>();
    namedIndex.query(Outlines.boxOf(shape, 1e-9), node -> found.add((Integer) node));
    found.removeIf(node -> shape.depth(points.get(node)) < -1e-9);
    Collections.sort(found);
    return found;
  }

  /** Whether the point is at a node of a grid, in which ways branch at every step. */
  public boolean isInTheOpen(Point point) {
    int node = nodes.getOrDefault(point, nodeCloseTo(point));
    return node != Roadmap.NONE
        && branches(node)
        && IntStream.of(successors[node]).filter(this::branches).count() > 1;
  }

  private boolean branches(int node) {
    return successors[node].length > 2;
  }

  /** A node less than 1.5 m away, if one look finds any. */
  int nodeCloseTo(Point point) {
    return nodesBySquare.getOrDefault(squareOf(point), Roadmap.NONE);
  }

  boolean isCloseTo(Point point) {
    return nodeCloseTo(point) != Roadmap.NONE;
  }

  private static Point squareOf(Point point) {
    return new Point(Math.rint(point.x()) + 0.0, Math.rint(point.y()) + 0.0);
  }

  /** Where a task in the region could be done. */
  public List<Point> nodesIn(Shape region) {
    return namedIn(region).stream().map(points::get).toList();
  }

  /** The nearest point of any lane or node within the reach. */
  public Optional<Point> nearest(Point point, double reach) {
    return Stream.concat(
            nodesIn(new Circle(point, reach)).stream(),
            arcsMeeting(boxOf(point, point, reach)).stream().map(arc -> footOn(arc, point)))
        .filter(foot -> foot.distanceTo(point) <= reach)
        .min(Comparator.comparingDouble(point::distanceTo));
  }

  Point footOn(Arc arc, Point point) {
    return point.nearestOn(points.get(arc.from()), points.get(arc.to()));
  }

  static Envelope boxOf(Point one, Point other, double margin) {
    Envelope box = new Envelope(one.x(), other.x(), one.y(), other.y());
    box.expandBy(margin);
    return box;
  }
}
