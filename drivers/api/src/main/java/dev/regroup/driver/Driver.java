package dev.regroup.driver;

import dev.regroup.mission.Robot;
import dev.regroup.reading.MissionFile;
import dev.regroup.simulation.FaultInjector;
import java.util.List;
import java.util.Optional;

/** Makes a {@link Fleet} for each mission. All methods but {@link #connect} are thread-safe. */
public interface Driver {
  /**
   * What a submission gives as its fleet. A name that ends in {@code -sim} is that of a simulation,
   * which keeps the mission's clock and acts its faults out.
   */
  String name();

  /** Whether it keeps its robots apart in the air, so that they need no radius. */
  default boolean flies() {
    return false;
  }

  /**
   * Why it cannot drive the mission, which is then refused. By default, a simulation takes no
   * scripted faults but lasting losses, restorations and stalls.
   */
  default Optional<String> objectionTo(MissionFile file) {
    return name().endsWith("-sim")
        ? FaultInjector.objectionTo(file.mission(), name(), List.of())
        : Optional.empty();
  }

  /** Why it cannot drive a robot that is to join the mission, which is then refused. */
  default Optional<String> objectionToSpare(MissionFile file, Robot spare) {
    return Optional.empty();
  }

  /** Prepares a mission, without touching a vehicle or a socket: it may turn out to be over. */
  Fleet connect(FleetContext context);

  /** What {@code run} tells its user before the mission starts. */
  default Optional<String> notice() {
    return Optional.empty();
  }

  /**
   * What {@code run} must wait for before it exits, such as "the drones to land". It then ends the
   * mission and waits until the fleet is {@linkplain Fleet#finished finished}.
   */
  default Optional<String> exitWaitsFor() {
    return Optional.empty();
  }
}
