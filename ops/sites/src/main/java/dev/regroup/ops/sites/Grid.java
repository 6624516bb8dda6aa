package dev.regroup.ops.sites;

import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.reading.DataFile;
import dev.regroup.reading.Limits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.util.AffineTransformation;

/**
 * Square cells that are free or blocked.
 *
 * @param free by row, then by column
 * @param toMetres places a point given in columns and rows; cell (0, 0) reaches from 0 to 1
 */
record Grid(int width, int height, BitSet free, AffineTransformation toMetres) {
  /** The cells from one column up to another, from a row on. */
  private record Run(int row, int from, int to) {}

  /** Each run adds up to four corners. */
  private static final int MOST_RUNS = Limits.POLYGON_CORNERS / 40;

  /** More would not fit the values of a mission file. */
  private static final int MOST_CORNERS = 600_000;

  boolean isFree(int column, int row) {
    return column >= 0
        && column < width
        && row >= 0
        && row < height
        && free.get(row * width + column);
  }

  Point at(double column, double row) {
    Coordinate metres = toMetres.transform(new Coordinate(column, row), new Coordinate());
    return Site.rounded(metres.x, metres.y);
  }

  Point centerOf(int cell) {
    int row = cell / width;
    return at(cell % width + 0.5, row + 0.5);
  }

  List<Point> corners() {
    return List.of(at(0, 0), at(width, 0), at(width, height), at(0, height));
  }

  /**
   * Polygons that cover just the blocked cells. Each is a stack of runs, one a row, so none has a
   * hole or touches itself.
   */
  Map<String, Polygon> obstacles(String file) {
    Map<String, Polygon> obstacles = new LinkedHashMap<>();
    Deque<List<Run>> open = new ArrayDeque<>();
    int corners = 0;
    for (int row = 0; row <= height; row++) {
      Deque<List<Run>> grown = new ArrayDeque<>();
      List<List<Run>> ended = new ArrayList<>();
      for (Run run : row < height ? runsIn(row) : List.<Run>of()) {
        while (!open.isEmpty() && lastOf(open.getFirst()).to() <= run.from()) {
          ended.add(open.removeFirst());
        }
        boolean grows =
            !open.isEmpty()
                && lastOf(open.getFirst()).from() < run.to()
                && open.getFirst().size() < MOST_RUNS;
        List<Run> stack = grows ? open.removeFirst() : new ArrayList<>();
        if (!grows || lastOf(stack).from() != run.from() || lastOf(stack).to() != run.to()) {
          stack.add(run);
        }
        grown.add(stack);
      }
      ended.addAll(open);
      open = grown;
      for (List<Run> stack : ended) {
        Polygon outline = outlineOf(stack, row);
        obstacles.put("o" + (obstacles.size() + 1), outline);
        corners += outline.corners().size();
      }
      if (obstacles.size() + open.size() > Limits.TASKS || corners > MOST_CORNERS) {
        throw DataFile.pastLimit(
            file,
            "the map needs more than the limit of %s obstacles with %s corners; remove its noise, or crop it"
                .formatted(Limits.TASKS, MOST_CORNERS));
      }
    }
    return obstacles;
  }

  private List<Run> runsIn(int row) {
    List<Run> runs = new ArrayList<>();
    BitSet cells = free.get(row * width, (row + 1) * width);
    cells.set(width);
    for (int from = cells.nextClearBit(0); from < width; ) {
      int to = cells.nextSetBit(from);
      runs.add(new Run(row, from, to));
      from = cells.nextClearBit(to);
    }
    return runs;
  }

  private static Run lastOf(List<Run> stack) {
    return stack.get(stack.size() - 1);
  }

  private Polygon outlineOf(List<Run> stack, int endRow) {
    Deque<Point> ring = new ArrayDeque<>();
    Run last = new Run(-1, -1, -1);
    for (Run run : stack) {
      if (run.from() != last.from()) {
        if (last.row() >= 0) {
          ring.addFirst(at(last.from(), run.row()));
        }
        ring.addFirst(at(run.from(), run.row()));
      }
      if (run.to() != last.to()) {
        if (last.row() >= 0) {
          ring.addLast(at(last.to(), run.row()));
        }
        ring.addLast(at(run.to(), run.row()));
      }
      last = run;
    }
    ring.addFirst(at(last.from(), endRow));
    ring.addLast(at(last.to(), endRow));
    return new Polygon(List.copyOf(ring));
  }
}
