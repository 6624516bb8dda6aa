package dev.regroup.trace;

import dev.regroup.geometry.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** One robot's path, packed so that millions of fixes fit in memory. */
final class Trail {
  /** Time, x and y by turns. */
  private double[] numbers = new double[12];

  private int size;

  Trail(double time, Point start) {
    put(time, start);
  }

  /** Ignores a fix from the past, and keeps only the two ends of a standstill or a steady run. */
  void add(double time, Point at) {
    if (time < timeAt(size - 1) || (time == timeAt(size - 1) && isAt(size - 1, at))) {
      return;
    } else if (size > 1 && lastIsOnTheWayTo(time, at)) {
      size--;
    }
    put(time, at);
  }

  /** The path up to a time, without a standstill at its end. */
  List<Trace.Waypoint> until(double end) {
    List<Trace.Waypoint> path = new ArrayList<>();
    int count = 0;
    for (; count < size && timeAt(count) <= end; count++) {
      path.add(new Trace.Waypoint(timeAt(count), pointAt(count)));
    }
    if (count == 0) {
      path.add(new Trace.Waypoint(timeAt(0), pointAt(0)));
    } else if (count < size) {
      path.add(new Trace.Waypoint(end, at(end)));
    }
    while (path.size() > 1
        && path.get(path.size() - 1).at().equals(path.get(path.size() - 2).at())) {
      path.remove(path.size() - 1);
    }
    return Collections.unmodifiableList(path);
  }

  private boolean lastIsOnTheWayTo(double time, Point at) {
    double share = (timeAt(size - 1) - timeAt(size - 2)) / (time - timeAt(size - 2));
    return pointAt(size - 2).towards(at, share).distanceTo(pointAt(size - 1)) < 1e-9;
  }

  Point at(double time) {
    int before = 0;
    for (int after = size; after - before > 1; ) {
      int middle = (before + after) >>> 1;
      if (timeAt(middle) <= time) {
        before = middle;
      } else {
        after = middle;
      }
    }
    if (before == size - 1 || time <= timeAt(before)) {
      return pointAt(before);
    }
    double share = (time - timeAt(before)) / (timeAt(before + 1) - timeAt(before));
    return pointAt(before).towards(pointAt(before + 1), share);
  }

  private void put(double time, Point at) {
    if (3 * size == numbers.length) {
      numbers = Arrays.copyOf(numbers, 6 * size);
    }
    numbers[3 * size] = time;
    numbers[3 * size + 1] = at.x();
    numbers[3 * size + 2] = at.y();
    size++;
  }

  private double timeAt(int index) {
    return numbers[3 * index];
  }

  private Point pointAt(int index) {
    return new Point(numbers[3 * index + 1], numbers[3 * index + 2]);
  }

  private boolean isAt(int index, Point at) {
    return numbers[3 * index + 1] == at.x() && numbers[3 * index + 2] == at.y();
  }
}
