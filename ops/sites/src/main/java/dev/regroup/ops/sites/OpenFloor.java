package dev.regroup.ops.sites;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.mission.Workspace;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** Makes a site without lanes of a grid, and finds a start and a goal with room between them. */
final class OpenFloor {
  private static final double ROBOT_RADIUS = 0.2;

  /** In metres along rows and columns. The example stays quick to plan on any map. */
  private static final double LONGEST_TRIP = 10;

  private static final String GOAL = "goal";

  private final Grid grid;

  /** For each cell, 0 if it is blocked, and else the king's moves to one that is. */
  private final byte[] room;

  private OpenFloor(Grid grid) {
    this.grid = grid;
    room = new byte[grid.width() * grid.height()];
    sweep(1);
    sweep(-1);
  }

  /** The grid must have a free cell. */
  static Site of(String origin, String file, Grid grid, double cellSize) {
    Map<String, Polygon> obstacles = grid.obstacles(file);
    Bounds bounds = Site.boundsOf(grid.corners().stream(), 0);
    blockOutside(grid.corners(), obstacles);
    OpenFloor floor = new OpenFloor(grid);
    int start = floor.roomiest();
    int needed = (int) Math.min(floor.room[start], Math.ceil(2 * ROBOT_RADIUS / cellSize + 0.5));
    double radius = Site.rounded(Math.min(ROBOT_RADIUS, (needed - 0.5) * cellSize / 2));
    Point goal = grid.centerOf(floor.farthest(start, needed, LONGEST_TRIP / cellSize));
    Workspace workspace =
        new Workspace(bounds, 0, obstacles, Map.of(GOAL, new Circle(goal, 2 * radius)));
    return new Site(origin, workspace, grid.centerOf(start), radius, GOAL);
  }

  /** A grid that is turned leaves a triangle of its bounds beside each side. */
  private static void blockOutside(List<Point> corners, Map<String, Polygon> obstacles) {
    Point center = corners.get(0).towards(corners.get(2), 0.5);
    for (int side = 0; side < corners.size(); side++) {
      Point a = corners.get(side);
      Point b = corners.get((side + 1) % corners.size());
      Point middle = a.towards(b, 0.5);
      if (a.x() != b.x() && a.y() != b.y()) {
        // The side's midpoint lies from the centre along the side's outward normal.
        Point outer =
            new Point(
                middle.x() < center.x() ? Math.min(a.x(), b.x()) : Math.max(a.x(), b.x()),
                middle.y() < center.y() ? Math.min(a.y(), b.y()) : Math.max(a.y(), b.y()));
        obstacles.put("outside" + (side + 1), new Polygon(List.of(a, outer, b)));
      }
    }
  }

  /** One of the two passes of a distance transform. */
  private void sweep(int step) {
    int width = grid.width();
    for (int cell = step > 0 ? 0 : room.length - 1; cell >= 0 && cell < room.length; cell += step) {
      if (grid.free().get(cell)) {
        int column = cell % width;
        int row = cell / width;
        int least = roomAt(column - step, row);
        for (int beside = column - 1; beside <= column + 1; beside++) {
          least = Math.min(least, roomAt(beside, row - step));
        }
        room[cell] = (byte) Math.min(least + 1, step > 0 ? Byte.MAX_VALUE : room[cell]);
      }
    }
  }

  private int roomAt(int column, int row) {
    return grid.isFree(column, row) ? room[row * grid.width() + column] : 0;
  }

  private int roomiest() {
    return grid.free().stream()
        .reduce((best, cell) -> room[cell] > room[best] ? cell : best)
        .orElseThrow();
  }

  /** A breadth-first search through the cells with so much room, of at most so many moves. */
  private int farthest(int start, int needed, double moves) {
    BitSet seen = new BitSet();
    seen.set(start);
    List<Integer> front = List.of(start);
    for (int move = 0; move < moves; move++) {
      List<Integer> next = new ArrayList<>();
      for (int cell : front) {
        for (int[] step : new int[][] {{1, 0}, {0, 1}, {-1, 0}, {0, -1}}) {
          int column = cell % grid.width() + step[0];
          int row = cell / grid.width() + step[1];
          if (roomAt(column, row) >= needed && !seen.get(row * grid.width() + column)) {
            seen.set(row * grid.width() + column);
            next.add(row * grid.width() + column);
          }
        }
      }
      if (next.isEmpty()) {
        break;
      }
      front = next;
    }
    return front.get(0);
  }
}
