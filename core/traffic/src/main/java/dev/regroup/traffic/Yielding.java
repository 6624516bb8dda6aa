package dev.regroup.traffic;

/**
 * How a parked robot answers another's trip.
 *
 * @param from it cannot be gone before this time, which is infinite if it does not give way at all
 * @param cedes whether the other may also park there
 * @param cost the seconds of detour that are better than making it move
 */
record Yielding(double from, boolean cedes, double cost) {
  static final Yielding NEVER = new Yielding(Double.POSITIVE_INFINITY, false, 0);
}
