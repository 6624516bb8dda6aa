package dev.regroup.routing;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Shape;
import java.util.List;
import org.locationtech.jts.geom.Geometry;

/** Free space as robots that keep one clearance find it, under no mask. */
final class Ground {
  private static final int MOST_OVERLAPS = 1_000_000;

  final double clearance;
  final Geometry box;
  final Floor.Shapes obstacles;
  final Cells pieces;
  final Walls walls;

  Ground(Bounds bounds, double clearance, List<Shape> obstacles) {
    this.clearance = clearance;
    this.obstacles =
        Floor.Shapes.of(obstacles, clearance + Outlines.MARGIN, MOST_OVERLAPS, "obstacles");
    box = Outlines.of(bounds);
    Geometry clear = Outlines.without(box, this.obstacles.grown());
    pieces = Cells.of(clear);
    walls = new Walls(clear);
  }
}
