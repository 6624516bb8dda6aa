package dev.regroup.mavlink.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.regroup.geometry.Point;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MinimumSnapTest {
  private static final List<Point> ZIGZAG =
      List.of(new Point(0, 0), new Point(3, 1), new Point(4, 5), new Point(1, 6), new Point(-2, 2));
  private static final double[] DURATIONS = {2, 1, 1.5, 3};

  @Test
  void twoWaypointsGiveTheClosedForm() {
    Piece piece =
        MinimumSnap.through(List.of(new Point(1, 5), new Point(4, 5)), new double[] {2}).get(0);

    for (double time = 0; time <= 2; time += 0.125) {
      assertThat(piece.x().at(time)).isCloseTo(1 + 3 * restToRest(time / 2), within(1e-12));
      assertThat(piece.y().at(time)).isEqualTo(5);
    }
    assertThat(piece.derivative().peak()).isBetween(35 / 16.0 * 3 / 2, 35 / 16.0 * 3 / 2 * 1.005);
  }

  @Test
  void waypointsOnTheClosedFormDoNotChangeIt() {
    List<Point> waypoints =
        Stream.of(0.0, 0.2, 0.5, 0.55, 1.0).map(share -> new Point(restToRest(share), 0)).toList();

    List<Piece> pieces = MinimumSnap.through(waypoints, new double[] {0.2, 0.3, 0.05, 0.45});

    for (double time = 0; time < 1; time += 0.01) {
      assertThat(Trajectories.at(pieces, time).x()).isCloseTo(restToRest(time), within(1e-8));
    }
  }

  @Test
  void meetsEachWaypointOnTime() {
    List<Piece> pieces = MinimumSnap.through(ZIGZAG, DURATIONS);

    for (int i = 0; i < pieces.size(); i++) {
      assertThat(pieces.get(i).at(0)).isEqualTo(ZIGZAG.get(i));
      assertThat(pieces.get(i).at(DURATIONS[i]).distanceTo(ZIGZAG.get(i + 1))).isLessThan(1e-9);
    }
  }

  /** Only up to jerk is this imposed. The rest is the Euler-Lagrange condition of least snap. */
  @Test
  void finiteDifferencesAgreeAcrossEachWaypointUpToTheSixth() {
    List<Piece> pieces = MinimumSnap.through(ZIGZAG, DURATIONS);

    for (int i = 1; i < pieces.size(); i++) {
      for (int order = 0; order <= 6; order++) {
        assertThat(derivative(pieces.get(i).x(), 0, order))
            .as("order %d at waypoint %d", order, i)
            .isCloseTo(derivative(pieces.get(i - 1).x(), DURATIONS[i - 1], order), within(1e-5));
      }
    }
  }

  @Test
  void startsAndEndsAtRest() {
    List<Piece> pieces = MinimumSnap.through(ZIGZAG, DURATIONS);

    for (int order = 1; order <= 3; order++) {
      assertThat(derivative(pieces.get(0).y(), 0, order)).isCloseTo(0, within(1e-7));
      assertThat(derivative(pieces.get(3).y(), 3, order)).isCloseTo(0, within(1e-7));
    }
  }

  private static double restToRest(double s) {
    return Math.pow(s, 4) * (35 - 84 * s + 70 * s * s - 20 * s * s * s);
  }

  /** Central differences, extrapolated to a step of 0, which is exact for degree 7. */
  private static double derivative(Polynomial curve, double time, int order) {
    double[] estimates = new double[4];
    Arrays.setAll(estimates, i -> difference(curve, time, order, 1.0 / (1 << i)));
    for (int round = 1; round < estimates.length; round++) {
      double gain = Math.pow(4, round);
      for (int i = 0; i < estimates.length - round; i++) {
        estimates[i] = (gain * estimates[i + 1] - estimates[i]) / (gain - 1);
      }
    }
    return estimates[0];
  }

  private static double difference(Polynomial curve, double time, int order, double step) {
    return order == 0
        ? curve.at(time)
        : (difference(curve, time + step / 2, order - 1, step)
                - difference(curve, time - step / 2, order - 1, step))
            / step;
  }
}
