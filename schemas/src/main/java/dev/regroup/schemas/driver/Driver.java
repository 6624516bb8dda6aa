package dev.regroup.schemas.driver;

import dev.regroup.mission.Mission;
import dev.regroup.schemas.log.Entry;

/** Flies one kind of robot. The gateway uses every bean of this type. */
public interface Driver {
  /** The name by which a submission asks for this driver. */
  String fleet();

  /**
   * Prepares to fly a mission, without touching a vehicle or a socket yet: it may turn out to be
   * over. If this method or any of the fleet's throws, the mission is aborted with that message.
   */
  Fleet connect(Entry.Submission submission, Mission mission, Uplink uplink);
}
