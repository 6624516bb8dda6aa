package dev.regroup.vda5050.driver;

import dev.regroup.driver.FleetContext;
import dev.regroup.state.MissionState;
import dev.regroup.vda5050.section.VehicleSetup;

/**
 * What the vehicles of one mission share.
 *
 * @param idPrefix what the ids of its orders and actions start with, whichever gateway sends them
 */
record Context(
    FleetContext fleet, VehicleSetup setup, MissionState mission, Routes routes, String idPrefix) {

  /** The id of the order for a command, and of its action. */
  String idOf(long command) {
    return idPrefix + command;
  }
}
