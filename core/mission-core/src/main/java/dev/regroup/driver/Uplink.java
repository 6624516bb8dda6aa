package dev.regroup.driver;

import org.jspecify.annotations.NullMarked;

/**
 * Takes a fleet's reports, in the order of the calls. It may block while there is no room, and
 * drops nothing. Thread-safe.
 */
@NullMarked
public interface Uplink {
  /** Where a simulation stands with the faults of its script. */
  enum Script {
    /** A fault is on its way, or the history does not show its effect yet. */
    ACTIVE,
    /** Only a later step can set off a fault. */
    WAITING,
    /** Every fault has fallen. */
    FINISHED
  }

  /** Counts as a sign of life, so send one only for a robot that is known to be there. */
  void status(StatusReport report);

  void skills(SkillReport report);

  /** Says that a robot has forgotten its command, so that it gets its work again under a new id. */
  default void restarted(String robot, double time) {}

  /**
   * Says that a real vehicle could have been heard just now. Silence is counted in pulses, so send
   * about five a second.
   */
  void pulse();

  /** The pulse of a simulation, which also moves the mission's clock to this time. */
  void pulse(double time, Script script);
}
