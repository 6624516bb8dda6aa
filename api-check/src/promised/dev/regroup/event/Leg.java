package dev.regroup.event;

import dev.regroup.geometry.Point;
import java.util.List;

public record Leg(
    long id, int step, String task, List<Integer> after, List<Point> route, List<String> avoids) {
  public static final int ROUND_START = -1;

  public Point goal() {
    throw null;
  }
}
