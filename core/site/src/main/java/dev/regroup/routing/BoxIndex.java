package dev.regroup.routing;

import dev.regroup.geometry.Shape;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.index.strtree.STRtree;

/** Finds shapes, by their place in a list, from their bounding boxes. */
final class BoxIndex {
  private final List<? extends Geometry> shapes;
  private final STRtree tree = new STRtree();

  BoxIndex(List<? extends Geometry> shapes) {
    this.shapes = shapes;
    for (int i = 0; i < shapes.size(); i++) {
      tree.insert(shapes.get(i).getEnvelopeInternal(), i);
    }
  }

  static BoxIndex around(Collection<Shape> shapes, double margin) {
    GeometryFactory factory = new GeometryFactory();
    return new BoxIndex(
        shapes.stream().map(shape -> factory.toGeometry(Outlines.boxOf(shape, margin))).toList());
  }

  /** In ascending order. */
  List<Integer> meeting(Envelope box) {
    List<Integer> found = new ArrayList<>(2);
    tree.query(box, item -> found.add((Integer) item));
    Collections.sort(found);
    return found;
  }

  /**
   * Cutting shapes out of each other takes time in the pairs that overlap, so those are bounded.
   */
  BoxIndex withOverlapsUpTo(int most, String what) {
    long pairs = 0;
    for (Geometry shape : shapes) {
      pairs += meeting(shape.getEnvelopeInternal()).size() - 1;
      if (pairs > 2L * most) {
        throw new Router.OverBudget(
            "more than %d pairs of %s overlap; draw them as fewer shapes".formatted(most, what));
      }
    }
    return this;
  }
}
