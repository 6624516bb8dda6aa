package dev.regroup.routing;

import dev.regroup.geometry.Shape;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import org.locationtech.jts.geom.Envelope;

/** Shapes that robots on lanes keep a gap from, and the arcs that this shuts. */
final class LaneObstacles {
  /** A lane that keeps just the gap stays open. */
  static final double ROUNDING = 1e-9;

  final BitSet shut = new BitSet();
  private final List<Shape> shapes;
  private final BoxIndex index;
  private final double gap;

  LaneObstacles(LaneGraph graph, List<Shape> shapes, double gap) {
    this.shapes = shapes;
    this.gap = gap - ROUNDING;
    index = BoxIndex.around(shapes, gap);
    shapes.forEach(shape -> graph.shut(shut, shape, this.gap));
  }

  /** The test takes a shape whose box meets this one, and the gap. */
  boolean anyNear(Envelope box, BiPredicate<Shape, Double> hinders) {
    return !shapes.isEmpty()
        && index.meeting(box).stream().anyMatch(i -> hinders.test(shapes.get(i), gap));
  }
}
