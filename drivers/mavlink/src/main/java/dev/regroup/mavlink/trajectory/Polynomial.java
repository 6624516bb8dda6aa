package dev.regroup.mavlink.trajectory;

import java.util.Arrays;

/** A polynomial in the time since its piece began. */
public final class Polynomial {
  private final double[] coefficients;

  /** Lowest power first. */
  Polynomial(double... coefficients) {
    this.coefficients = coefficients;
  }

  public double coefficient(int power) {
    return power < coefficients.length ? coefficients[power] : 0;
  }

  public double at(double time) {
    double value = 0;
    for (int power = coefficients.length - 1; power >= 0; power--) {
      value = value * time + coefficients[power];
    }
    return value;
  }

  Polynomial derivative() {
    double[] derived = new double[Math.max(0, coefficients.length - 1)];
    Arrays.setAll(derived, power -> (power + 1) * coefficients[power + 1]);
    return new Polynomial(derived);
  }

  /** Takes the same values, {@code factor} times later. */
  Polynomial slowedBy(double factor) {
    double[] slowed = new double[coefficients.length];
    Arrays.setAll(slowed, power -> coefficients[power] / StrictMath.pow(factor, power));
    return new Polynomial(slowed);
  }

  /** No absolute value from time 0 to {@code duration} is greater. */
  double crudeBound(double duration) {
    return new Polynomial(Arrays.stream(coefficients).map(Math::abs).toArray()).at(duration);
  }
}
