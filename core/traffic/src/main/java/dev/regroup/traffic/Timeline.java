package dev.regroup.traffic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * When one node of the lanes is taken. Gap i is the time after claim i - 1 and before all the later
 * ones, and may be empty. Claims that last for good are kept apart, since their owners may give
 * way.
 */
final class Timeline {
  final List<Claim> lasting = new ArrayList<>(0);

  /** By their ends. */
  private Claim[] claims = new Claim[4];

  /** For each claim its end, and the earliest start from it on. */
  private double[] times = new double[8];

  private int size;

  Timeline copy() {
    Timeline copy = new Timeline();
    copy.claims = claims.clone();
    copy.times = times.clone();
    copy.size = size;
    return copy;
  }

  /** The number of the last, which has no end. */
  int lastGap() {
    return size;
  }

  /** The first that could hold the time, or a later one. */
  int gapAt(double time) {
    int low = 0;
    for (int high = size; low < high; ) {
      int middle = (low + high) >>> 1;
      if (times[2 * middle] > time) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  double opens(int gap) {
    return gap == 0 ? Double.NEGATIVE_INFINITY : times[2 * gap - 2];
  }

  double closes(int gap) {
    return gap == size ? Double.POSITIVE_INFINITY : times[2 * gap + 1];
  }

  void add(Claim claim) {
    if (claim.end() == Double.POSITIVE_INFINITY) {
      lasting.add(claim);
    } else {
      insert(claim);
    }
  }

  void insert(Claim claim) {
    if (size == claims.length) {
      claims = Arrays.copyOf(claims, 2 * size);
      times = Arrays.copyOf(times, 4 * size);
    }
    int at = gapAt(claim.end());
    System.arraycopy(claims, at, claims, at + 1, size - at);
    System.arraycopy(times, 2 * at, times, 2 * at + 2, 2 * (size++ - at));
    claims[at] = claim;
    times[2 * at] = claim.end();
    times[2 * at + 1] = Math.min(claim.start(), closes(at + 1));
    mendBefore(at);
  }

  @SuppressWarnings("ReferenceEquality") // A body removes the very claims that it added.
  void remove(Claim claim) {
    if (claim.end() == Double.POSITIVE_INFINITY) {
      lasting.removeIf(other -> other == claim);
      return;
    }
    int at = gapAt(claim.end()) - 1;
    while (claims[at] != claim) {
      at--;
    }
    System.arraycopy(claims, at + 1, claims, at, --size - at);
    System.arraycopy(times, 2 * at + 2, times, 2 * at, 2 * (size - at));
    mendBefore(at);
  }

  private void mendBefore(int gap) {
    for (int i = gap - 1; i >= 0; i--) {
      double earliest = Math.min(claims[i].start(), closes(i + 1));
      if (earliest == times[2 * i + 1]) {
        return;
      }
      times[2 * i + 1] = earliest;
    }
  }
}
