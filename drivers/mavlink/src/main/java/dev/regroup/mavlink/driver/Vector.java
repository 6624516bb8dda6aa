package dev.regroup.mavlink.driver;

/** A velocity or an acceleration. */
record Vector(double east, double north, double up) {
  static final Vector ZERO = new Vector(0, 0, 0);

  static Vector between(Spot from, Spot to) {
    return new Vector(
        to.at().x() - from.at().x(), to.at().y() - from.at().y(), to.height() - from.height());
  }

  Vector plus(Vector other) {
    return new Vector(east + other.east, north + other.north, up + other.up);
  }

  Vector minus(Vector other) {
    return plus(other.times(-1));
  }

  Vector times(double factor) {
    return new Vector(east * factor, north * factor, up * factor);
  }

  double length() {
    return Math.sqrt(east * east + north * north + up * up);
  }

  /** In the same direction, unless it has none. */
  Vector withLength(double wanted) {
    return length() == 0 ? this : times(wanted / length());
  }

  Vector atMost(double longest) {
    return length() > longest ? withLength(longest) : this;
  }
}
