package dev.regroup.mavlink;

import dev.regroup.driver.Command;
import dev.regroup.driver.Driver;
import dev.regroup.driver.DriverProvider;
import dev.regroup.driver.Invocation;
import dev.regroup.driver.Option;
import dev.regroup.mavlink.command.ExportCommand;
import dev.regroup.mavlink.command.FlightLogCommand;
import dev.regroup.mavlink.driver.MavlinkDriver;
import dev.regroup.mavlink.driver.MavlinkSettings;
import dev.regroup.mavlink.simulation.SimulatedMavlinkDriver;
import java.util.List;

/** Drones, real and simulated. */
public final class MavlinkProvider implements DriverProvider {
  @Override
  public List<Option<?>> options() {
    return MavlinkSettings.OPTIONS;
  }

  @Override
  public List<Driver> drivers(Invocation given) {
    MavlinkSettings settings = MavlinkSettings.read(given);
    return List.of(new MavlinkDriver(settings), new SimulatedMavlinkDriver(settings));
  }

  @Override
  public List<Command> commands() {
    return List.of(ExportCommand.command(), FlightLogCommand.command());
  }
}
