package dev.regroup.tours;

import java.util.Arrays;

/**
 * Shares the visits of one job among robots, so that the last arrives early and the others travel
 * little: the least sum of high powers of the times, which all but minimises the greatest. This is
 * the Hungarian method by shortest augmenting paths, in O(visits² × robots) at worst. JGraphT's
 * needs an object for every pair.
 */
final class JointStaffing {
  private static final int SQUARINGS = 4;
  private static final int NOBODY = TourProblem.NOBODY;

  private JointStaffing() {}

  /**
   * The column for each row. Some choice must avoid every infinite time.
   *
   * @param times is overwritten
   */
  static int[] choose(double[][] times) {
    raise(times);
    int columns = times[0].length;
    int[] columnOf = new int[times.length];
    int[] rowOf = new int[columns];
    Arrays.fill(rowOf, NOBODY);
    double[] potential = new double[columns];
    for (int row = 0; row < times.length; row++) {
      place(row, times, potential, rowOf, columnOf);
    }
    return columnOf;
  }

  private static void raise(double[][] times) {
    double scale = 1e-3;
    for (double[] row : times) {
      scale = Math.max(scale, Arrays.stream(row).min().orElseThrow());
    }
    for (double[] row : times) {
      for (int column = 0; column < row.length; column++) {
        double share = row[column] / scale;
        double power = share;
        for (int i = 0; i < SQUARINGS; i++) {
          power *= power;
        }
        row[column] = power + share / times.length;
      }
    }
  }

  private static void place(
      int root, double[][] costs, double[] potential, int[] rowOf, int[] columnOf) {
    double[] label = new double[potential.length];
    Arrays.fill(label, Double.POSITIVE_INFINITY);
    int[] via = new int[label.length];
    boolean[] settled = new boolean[label.length];
    int last = NOBODY;
    for (int row = root; row != NOBODY; row = rowOf[last]) {
      double base = row == root ? 0 : label[last] - costs[row][last] + potential[last];
      last = NOBODY;
      for (int column = 0; column < label.length; column++) {
        if (!settled[column]) {
          double cost = base + costs[row][column] - potential[column];
          if (cost < label[column]) {
            label[column] = cost;
            via[column] = row;
          }
          last = last == NOBODY || label[column] < label[last] ? column : last;
        }
      }
      settled[last] = true;
    }
    for (int column = 0; column < label.length; column++) {
      potential[column] += settled[column] ? label[column] - label[last] : 0;
    }
    for (int column = last; column != NOBODY; ) {
      int row = via[column];
      int freed = row == root ? NOBODY : columnOf[row];
      columnOf[row] = column;
      rowOf[column] = row;
      column = freed;
    }
  }
}
