package dev.regroup.mavlink.simulation;

import dev.regroup.driver.Driver;
import dev.regroup.driver.Fleet;
import dev.regroup.driver.FleetContext;
import dev.regroup.mavlink.driver.DroneFleet;
import dev.regroup.mavlink.driver.MavlinkSettings;
import dev.regroup.mavlink.section.Sensor;
import dev.regroup.mission.Robot;
import dev.regroup.mission.StagedFault;
import dev.regroup.reading.MissionFile;
import dev.regroup.simulation.FaultInjector;
import dev.regroup.text.PlainText;
import java.util.Collection;
import java.util.Optional;

/** Gives each mission autopilots of its own. The addresses in its file are never used. */
public final class SimulatedMavlinkDriver implements Driver {
  private static final int MOST_DRONES = 500;

  private final MavlinkSettings settings;

  public SimulatedMavlinkDriver(MavlinkSettings settings) {
    this.settings = settings;
  }

  @Override
  public String name() {
    return "mavlink-sim";
  }

  @Override
  public Optional<String> objectionTo(MissionFile file) {
    Collection<Robot> robots = file.mission().robots().values();
    if (robots.size() > MOST_DRONES) {
      return Optional.of("the fleet mavlink-sim has at most " + MOST_DRONES + " drones");
    } else if (robots.stream().anyMatch(file.mission()::isInTraffic)) {
      return Optional.of(
          "drones are kept apart by altitude, so the fleet mavlink-sim takes no 'radius' and no 'lanes'");
    } else if (!new SimulatedSetup(file).isComplete()) {
      return Optional.of(
          "the fleet mavlink-sim needs a sensor for each skill, and MAVLink has "
              + Sensor.values().length);
    }
    return robots.stream()
        .filter(robot -> robot.speed() == 0)
        .findFirst()
        .map(robot -> "the drone " + PlainText.quoted(robot.name()) + " needs a speed above 0")
        .or(() -> FaultInjector.objectionTo(file.mission(), name(), StagedFault.COMMON_KINDS));
  }

  @Override
  public Optional<String> objectionToSpare(MissionFile file, Robot spare) {
    return DroneFleet.objectionTo(spare);
  }

  @Override
  public Fleet connect(FleetContext context) {
    return new SimulatedDroneFleet(context, settings);
  }

  @Override
  public Optional<String> exitWaitsFor() {
    return Optional.of(DroneFleet.LANDING);
  }
}
