package dev.regroup.routing;

import dev.regroup.geometry.Point;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;

/**
 * The floor cut along the outlines of regions. Each region covers a cell wholly or not at all, so
 * the areas that a mask leaves follow from the cells' adjacency, in O(cells), with no geometry.
 */
final class Cells {
  static final int NONE = Router.NOWHERE;

  private static final class Cell {
    final int number;
    final org.locationtech.jts.geom.Polygon shape;
    final IndexedPointInAreaLocator locator;
    final int[] regions;
    final Set<Cell> neighbours = new LinkedHashSet<>();

    Cell(int number, org.locationtech.jts.geom.Polygon shape, int[] regions) {
      this.number = number;
      this.shape = shape;
      this.regions = regions;
      locator = new IndexedPointInAreaLocator(shape);
    }

    int countIn(BitSet mask) {
      int count = 0;
      for (int region : regions) {
        count += mask.get(region) ? 1 : 0;
      }
      return count;
    }
  }

  private record Edge(Point from, Point to) {}

  private final List<Cell> cells = new ArrayList<>();
  private final BoxIndex index;

  /** The cell on each edge's left. */
  private final Map<Edge, Cell> edges = new LinkedHashMap<>();

  private Cells(List<org.locationtech.jts.geom.Polygon> shapes, List<int[]> regions) {
    index = new BoxIndex(shapes);
    for (int i = 0; i < shapes.size(); i++) {
      Cell cell = new Cell(i, shapes.get(i), regions.get(i));
      cells.add(cell);
      for (List<Point> ring : Outlines.ringsOf(cell.shape)) {
        for (int at = 0; at < ring.size(); at++) {
          Edge edge = new Edge(ring.get(at), ring.get((at + 1) % ring.size()));
          edges.put(edge, cell);
          Cell other = across(edge);
          if (other != null) {
            cell.neighbours.add(other);
            other.neighbours.add(cell);
          }
        }
      }
    }
  }

  /** One cell for each connected piece. */
  static Cells of(Geometry floor) {
    var pieces = Outlines.pieces(floor);
    return new Cells(pieces, Collections.nCopies(pieces.size(), new int[0]));
  }

  Cells cutBy(List<Geometry> regions, BoxIndex regionIndex) {
    List<Geometry> all = new ArrayList<>(regions);
    cells.forEach(cell -> all.add(cell.shape));
    List<org.locationtech.jts.geom.Polygon> shapes = new ArrayList<>();
    List<int[]> covers = new ArrayList<>();
    for (var face : Outlines.faces(all)) {
      Coordinate inside = face.getInteriorPoint().getCoordinate();
      if (cellAt(Outlines.point(inside), new BitSet()) != NONE) {
        shapes.add(face);
        covers.add(
            regionIndex.meeting(new Envelope(inside)).stream()
                .filter(region -> SimplePointInAreaLocator.isContained(inside, regions.get(region)))
                .mapToInt(Integer::intValue)
                .toArray());
      }
    }
    return new Cells(shapes, covers);
  }

  int count() {
    return cells.size();
  }

  Point pointIn(int cell) {
    return Outlines.point(cells.get(cell).shape.getInteriorPoint().getCoordinate());
  }

  /** For each cell the first cell of its area, or {@link #NONE} where it is barred. */
  int[] areasWithout(BitSet barred) {
    int[] areas = new int[cells.size()];
    Arrays.fill(areas, NONE);
    Deque<Cell> open = new ArrayDeque<>();
    for (Cell first : cells) {
      for (Cell cell = first; cell != null; cell = open.poll()) {
        if (areas[cell.number] == NONE && cell.countIn(barred) == 0) {
          areas[cell.number] = first.number;
          open.addAll(cell.neighbours);
        }
      }
    }
    return areas;
  }

  /** Whether barring some of the regions could part two places that a route joins without them. */
  boolean canBeDividedBy(BitSet regions) {
    int[] whole = areasWithout(new BitSet());
    int[] left = areasWithout(regions);
    Map<Integer, Integer> remainders = new HashMap<>();
    for (Cell cell : cells) {
      int area = left[cell.number];
      if (area == NONE
          ? !leadsOut(cell, regions)
          : remainders.computeIfAbsent(whole[cell.number], unused -> area) != area) {
        return true;
      }
    }
    return false;
  }

  /** Whether it has a neighbour that only some of its own regions cover. */
  private static boolean leadsOut(Cell cell, BitSet regions) {
    BitSet own = new BitSet();
    Arrays.stream(cell.regions).filter(regions::get).forEach(own::set);
    return cell.neighbours.stream()
        .anyMatch(
            next ->
                next.countIn(regions) < own.cardinality()
                    && next.countIn(own) == next.countIn(regions));
  }

  /** A cell that is not barred. A point on the line between two such is in either. */
  int cellAt(Point point, BitSet barred) {
    Coordinate coordinate = Outlines.coordinate(point);
    int bordering = NONE;
    for (int cell : index.meeting(new Envelope(coordinate))) {
      int location = cells.get(cell).locator.locate(coordinate);
      if (location == Location.EXTERIOR) {
        continue;
      } else if (cells.get(cell).countIn(barred) > 0) {
        return NONE;
      } else if (location == Location.INTERIOR || bordering != NONE) {
        return cell;
      }
      bordering = cell;
    }
    return NONE;
  }

  /** For each edge of the areas, a point just inside, nearest first. */
  List<Point> approaches(Point from, double reach, int[] areas) {
    List<Point> points = new ArrayList<>();
    edges.forEach(
        (edge, cell) -> {
          if (areas[cell.number] != NONE
              && from.distanceTo(from.nearestOn(edge.from(), edge.to())) <= reach) {
            Cell other = across(edge);
            if (other == null || areas[other.number] == NONE) {
              points.add(Outlines.justLeftOf(edge.from(), edge.to(), from));
            }
          }
        });
    points.sort(Comparator.comparingDouble(from::distanceTo));
    return points;
  }

  private @Nullable Cell across(Edge edge) {
    return edges.get(new Edge(edge.to(), edge.from()));
  }
}
