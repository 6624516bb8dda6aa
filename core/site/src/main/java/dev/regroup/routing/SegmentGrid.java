package dev.regroup.routing;

import dev.regroup.geometry.Point;
import java.util.List;
import java.util.function.IntPredicate;
import org.locationtech.jts.geom.Envelope;

/**
 * A uniform grid of buckets over line segments, so that a ray meets only those near it. JTS's trees
 * take boxes, and the box of a long ray holds most of the floor.
 */
final class SegmentGrid {
  private static final int SEGMENTS_PER_BUCKET = 4;
  private static final int FEW_SEGMENTS = 48;

  /** In buckets, so that rounding loses no segment that runs along a bucket's edge. */
  private static final double PAD = 1e-6;

  private final Envelope box;
  private final double pitch;
  private final int columns;
  private final int rows;

  /** Bucket b holds {@code members} from {@code starts[b]} up to {@code starts[b + 1]}. */
  private final int[] starts;

  private final int[] members;

  SegmentGrid(Envelope box, List<Point> froms, List<Point> tos) {
    this.box = box;
    int buckets = froms.size() <= FEW_SEGMENTS ? 1 : froms.size() / SEGMENTS_PER_BUCKET;
    double longer = Math.max(1, Math.max(box.getWidth(), box.getHeight()));
    pitch = 1.01 * Math.max(longer / buckets, Math.sqrt(box.getArea() / buckets));
    columns = (int) (box.getWidth() / pitch) + 1;
    rows = (int) (box.getHeight() / pitch) + 1;
    starts = new int[columns * rows + 1];
    for (int i = 0; i < froms.size(); i++) {
      anyBucket(
          froms.get(i),
          tos.get(i),
          PAD,
          bucket -> {
            starts[bucket]++;
            return false;
          });
    }
    for (int bucket = 1; bucket < starts.length; bucket++) {
      starts[bucket] += starts[bucket - 1];
    }
    members = new int[starts[starts.length - 1]];
    for (int i = 0; i < froms.size(); i++) {
      int segment = i;
      anyBucket(
          froms.get(i),
          tos.get(i),
          PAD,
          bucket -> {
            members[--starts[bucket]] = segment;
            return false;
          });
    }
  }

  /** Tests the segments that may come within the reach of a ray, roughly from its start on. */
  boolean anyNear(Point from, Point to, double reach, IntPredicate test) {
    return anyBucket(
        from,
        to,
        PAD + reach / pitch,
        bucket -> {
          for (int i = starts[bucket]; i < starts[bucket + 1]; i++) {
            if (test.test(members[i])) {
              return true;
            }
          }
          return false;
        });
  }

  private boolean anyBucket(Point from, Point to, double pad, IntPredicate test) {
    double x0 = (from.x() - box.getMinX()) / pitch;
    double y0 = (from.y() - box.getMinY()) / pitch;
    double dx = (to.x() - from.x()) / pitch;
    double dy = (to.y() - from.y()) / pitch;
    int east = dx < 0 ? -1 : 1;
    int north = dy < 0 ? -1 : 1;
    int lastColumn = clamp(x0 + dx + east * pad, columns);
    for (int column = clamp(x0 - east * pad, columns);
        column != lastColumn + east;
        column += east) {
      double enters = dx == 0 ? 0 : Math.max(0, (column + 0.5 - east * (0.5 + pad) - x0) / dx);
      double leaves = dx == 0 ? 1 : Math.min(1, (column + 0.5 + east * (0.5 + pad) - x0) / dx);
      int lastRow = clamp(y0 + dy * Math.max(enters, leaves) + north * pad, rows);
      for (int row = clamp(y0 + dy * enters - north * pad, rows);
          row != lastRow + north;
          row += north) {
        if (test.test(column * rows + row)) {
          return true;
        }
      }
    }
    return false;
  }

  private static int clamp(double index, int size) {
    return Math.max(0, Math.min(size - 1, (int) index));
  }
}
