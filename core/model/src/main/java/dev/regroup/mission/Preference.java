package dev.regroup.mission;

import org.apiguardian.api.API;

/** What counts most among the plans of least violation. */
@API(status = API.Status.INTERNAL)
public enum Preference {
  /** The fewest tasks moved to another robot, and then an early finish. */
  STABILITY,

  /** An early finish, and then the fewest tasks moved. */
  SPEED
}
