package dev.regroup.mission;

/** What counts most among the plans of least violation. */
public enum Preference {
  /** The fewest tasks moved to another robot, and then an early finish. */
  STABILITY,

  /** An early finish, and then the fewest tasks moved. */
  SPEED
}
