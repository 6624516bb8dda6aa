package dev.regroup.simulated;

import dev.regroup.driver.Driver;
import dev.regroup.driver.DriverProvider;
import dev.regroup.driver.Fleet;
import dev.regroup.driver.FleetContext;
import dev.regroup.driver.Invocation;
import java.util.List;

/** Gives each mission robots of its own. */
public final class SimulatedDriver implements DriverProvider, Driver {
  @Override
  public List<Driver> drivers(Invocation settings) {
    return List.of(this);
  }

  @Override
  public String name() {
    return "simulated";
  }

  @Override
  public Fleet connect(FleetContext context) {
    return new SimulatedFleet(
        context.file().mission(), context.speed(), context.uplink(), System::nanoTime);
  }
}
