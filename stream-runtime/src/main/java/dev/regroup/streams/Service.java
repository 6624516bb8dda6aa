package dev.regroup.streams;

/** A part of the control plane that runs until it is closed. Its metrics go to Micrometer. */
public interface Service extends AutoCloseable {
  String name();

  /** Returns at once. The topics must exist. */
  void start();

  /** Whether it is doing its share of the work. */
  boolean ready();

  /**
   * Whether it is not ready for a reason that passes: it is restoring state, or the registry is
   * away.
   */
  default boolean waiting() {
    return false;
  }

  /** Starts over, if it can, after it has not been ready for long. */
  default void restart() {}

  /** A few words on what it is doing, or on why it is not. */
  String state();

  @Override
  void close();
}
