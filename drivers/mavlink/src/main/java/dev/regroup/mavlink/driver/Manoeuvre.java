package dev.regroup.mavlink.driver;

import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;

/** Something that a drone does over time. Its first call begins it. */
interface Manoeuvre {
  Manoeuvre NONE = now -> true;

  /**
   * Does what is due, and says whether it is complete.
   *
   * @throws ManoeuvreException if it cannot be
   */
  boolean advance(double now);

  /** It will not be advanced again, and is not complete. */
  default void breakOff() {}

  /** One after the other. Each is made when its turn comes, from what is known by then. */
  static Manoeuvre inTurn(List<Supplier<Manoeuvre>> parts) {
    Iterator<Supplier<Manoeuvre>> rest = parts.iterator();
    return new Manoeuvre() {
      private Manoeuvre current = NONE;

      @Override
      public boolean advance(double now) {
        while (current.advance(now)) {
          current = NONE;
          if (!rest.hasNext()) {
            return true;
          }
          current = rest.next().get();
        }
        return false;
      }

      @Override
      public void breakOff() {
        current.breakOff();
      }
    };
  }

  /** Waits for a condition, for so many seconds at most. */
  static Manoeuvre await(
      DoublePredicate condition, double patience, DoubleFunction<String> otherwise) {
    Manoeuvre timeout = pause(patience);
    return now -> {
      if (condition.test(now)) {
        return true;
      } else if (timeout.advance(now)) {
        throw new ManoeuvreException(otherwise.apply(now));
      }
      return false;
    };
  }

  static Manoeuvre pause(double seconds) {
    return new Manoeuvre() {
      private double until = Double.POSITIVE_INFINITY;

      @Override
      public boolean advance(double now) {
        until = Math.min(until, now + seconds);
        return now >= until;
      }
    };
  }

  /** Is complete even if it fails, and then hands on the cause. */
  static Manoeuvre attempt(Manoeuvre risky, Consumer<String> onFailure) {
    return new Manoeuvre() {
      @Override
      public boolean advance(double now) {
        try {
          return risky.advance(now);
        } catch (ManoeuvreException failure) {
          risky.breakOff();
          onFailure.accept(String.valueOf(failure.getMessage()));
          return true;
        }
      }

      @Override
      public void breakOff() {
        risky.breakOff();
      }
    };
  }

  /** Takes no time. */
  static Manoeuvre doing(Runnable action) {
    action.run();
    return NONE;
  }
}
