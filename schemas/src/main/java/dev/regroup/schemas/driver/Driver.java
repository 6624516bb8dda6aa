package dev.regroup.schemas.driver;

import dev.regroup.mission.Mission;
import dev.regroup.reading.MissionFile;
import dev.regroup.schemas.log.Entry;
import java.util.Optional;

/** Flies one kind of robot. The gateway uses every bean of this type. */
public interface Driver {
  /** The name by which a submission asks for this driver. */
  String fleet();

  /**
   * Prepares to fly a mission, without touching a vehicle or a socket yet: it may turn out to be
   * over. If this method or any of the fleet's throws, the mission is aborted with that message.
   */
  Fleet connect(Entry.Submission submission, Mission mission, Uplink uplink);

  /** Why it cannot fly the mission, if that can be told before the mission is submitted. */
  default Optional<String> objectionTo(MissionFile file) {
    return Optional.empty();
  }

  /** Whether it has vehicles in hand that must not be left before they have landed. Thread-safe. */
  default boolean flying() {
    return false;
  }
}
