package dev.regroup.mavlink.trajectory;

import dev.regroup.geometry.Point;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The curve through waypoints at given times, from rest to rest, with the least integral of squared
 * snap (Mellinger and Kumar, 2011).
 *
 * <p>As in Richter, Bry and Roy (2016), the unknowns are the velocity, acceleration and jerk at the
 * inner waypoints. These are then continuous by construction, and what remains is a banded,
 * positive definite system. Linear in the number of waypoints.
 */
final class MinimumSnap {
  /** Position, velocity, acceleration and jerk. */
  private static final int STATE = 4;

  private static final int TERMS = 2 * STATE;

  /** The coefficients of a piece of duration 1, from its state at the start and at the end. */
  private static final double[][] HERMITE = {
    {1, 0, 0, 0, 0, 0, 0, 0},
    {0, 1, 0, 0, 0, 0, 0, 0},
    {0, 0, 1 / 2.0, 0, 0, 0, 0, 0},
    {0, 0, 0, 1 / 6.0, 0, 0, 0, 0},
    {-35, -20, -5, -2 / 3.0, 35, -15, 5 / 2.0, -1 / 6.0},
    {84, 45, 10, 1, -84, 39, -7, 1 / 2.0},
    {-70, -36, -15 / 2.0, -2 / 3.0, 70, -34, 13 / 2.0, -1 / 2.0},
    {20, 10, 2, 1 / 6.0, -20, 10, -2, 1 / 6.0}
  };

  /** The integral of squared snap over such a piece, as a quadratic form in those two states. */
  private static final double[][] COST = cost();

  private MinimumSnap() {}

  /** One piece for each duration, which must be above 0. There is one waypoint more. */
  static List<Piece> through(List<Point> waypoints, double[] durations) {
    Polynomial[] x = axis(waypoints.stream().mapToDouble(Point::x).toArray(), durations);
    Polynomial[] y = axis(waypoints.stream().mapToDouble(Point::y).toArray(), durations);
    return IntStream.range(0, durations.length)
        .mapToObj(i -> new Piece(durations[i], x[i], y[i]))
        .toList();
  }

  private static Polynomial[] axis(double[] places, double[] durations) {
    double[] states = optimalStates(places, durations);
    Polynomial[] pieces = new Polynomial[durations.length];
    for (int piece = 0; piece < pieces.length; piece++) {
      double[] ends = new double[TERMS];
      for (int i = 0; i < TERMS; i++) {
        ends[i] = states[STATE * piece + i] * StrictMath.pow(durations[piece], i % STATE);
      }
      ends[STATE] = places[piece + 1] - places[piece];
      double[] coefficients = new double[TERMS];
      for (int power = 0; power < TERMS; power++) {
        for (int i = 0; i < TERMS; i++) {
          coefficients[power] += HERMITE[power][i] * ends[i];
        }
      }
      coefficients[0] = places[piece];
      pieces[piece] = new Polynomial(coefficients).slowedBy(durations[piece]);
    }
    return pieces;
  }

  /** Four numbers for each waypoint. Positions count only as differences, and are left 0. */
  private static double[] optimalStates(double[] places, double[] durations) {
    int size = STATE * places.length;
    // Row r holds the columns from r on; the matrix is symmetric.
    double[][] band = new double[size][TERMS];
    double[] right = new double[size];
    for (int piece = 0; piece < durations.length; piece++) {
      for (int i = 0; i < TERMS; i++) {
        int row = STATE * piece + i;
        if (isFree(row, size)) {
          right[row] -= weight(i, STATE, durations[piece]) * (places[piece + 1] - places[piece]);
          for (int j = i; j < TERMS; j++) {
            band[row][j - i] += isFree(row + j - i, size) ? weight(i, j, durations[piece]) : 0;
          }
        }
      }
    }
    for (int row = 0; row < size; row++) {
      band[row][0] = isFree(row, size) ? band[row][0] : 1;
    }
    return solve(band, right);
  }

  private static boolean isFree(int unknown, int size) {
    return unknown % STATE != 0 && unknown >= STATE && unknown < size - STATE;
  }

  private static double weight(int i, int j, double duration) {
    return COST[i][j] * StrictMath.pow(duration, i % STATE + j % STATE - 7);
  }

  /** Gaussian elimination in place. A positive definite matrix needs no pivoting. */
  private static double[] solve(double[][] band, double[] right) {
    int size = right.length;
    for (int row = 0; row < size; row++) {
      for (int below = 1; below < TERMS && row + below < size; below++) {
        double factor = band[row][below] / band[row][0];
        for (int column = below; column < TERMS; column++) {
          band[row + below][column - below] -= factor * band[row][column];
        }
        right[row + below] -= factor * right[row];
      }
    }
    for (int row = size - 1; row >= 0; row--) {
      for (int later = 1; later < TERMS && row + later < size; later++) {
        right[row] -= band[row][later] * right[row + later];
      }
      right[row] /= band[row][0];
    }
    return right;
  }

  private static double[][] cost() {
    double[][] cost = new double[TERMS][TERMS];
    for (int p = STATE; p < TERMS; p++) {
      for (int q = STATE; q < TERMS; q++) {
        double integral = snapFactor(p) * snapFactor(q) / (p + q - 7);
        for (int i = 0; i < TERMS; i++) {
          for (int j = 0; j < TERMS; j++) {
            cost[i][j] += HERMITE[p][i] * integral * HERMITE[q][j];
          }
        }
      }
    }
    return cost;
  }

  private static double snapFactor(int power) {
    return power * (power - 1.0) * (power - 2) * (power - 3);
  }
}
