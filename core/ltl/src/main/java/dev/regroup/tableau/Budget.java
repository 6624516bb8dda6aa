package dev.regroup.tableau;

import org.jspecify.annotations.Nullable;

/**
 * A bound on work. It counts expansions, not time, so that a result never depends on the machine.
 */
public final class Budget {
  /** Thrown by the work that overdraws a budget. */
  public static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Exhausted() {
      super("over budget", null, false, false);
    }
  }

  /** The charge for something kept in memory, where one comparison costs 1. */
  public static final int STORED = 64;

  private final @Nullable Budget parent;
  private long left;

  public Budget(long units) {
    this(units, null);
  }

  private Budget(long units, @Nullable Budget parent) {
    this.left = units;
    this.parent = parent;
  }

  public static Budget unlimited() {
    return new Budget(Long.MAX_VALUE);
  }

  /** A smaller budget whose spending counts against this one too. */
  public Budget share(long units) {
    return new Budget(units, this);
  }

  public void spend(long units) {
    left -= units;
    if (parent != null) {
      parent.spend(units);
    }
    if (left < 0) {
      throw new Exhausted();
    }
  }
}
