package dev.regroup.vda5050;

import dev.regroup.driver.Driver;
import dev.regroup.driver.DriverProvider;
import dev.regroup.driver.Invocation;
import dev.regroup.driver.Option;
import dev.regroup.vda5050.driver.Vda5050Driver;
import dev.regroup.vda5050.mqtt.BrokerSettings;
import dev.regroup.vda5050.simulation.SimulatedVda5050Driver;
import java.util.List;

/** VDA 5050 vehicles, real and simulated. */
public final class Vda5050Provider implements DriverProvider {
  @Override
  public List<Option<?>> options() {
    return BrokerSettings.OPTIONS;
  }

  @Override
  public List<Driver> drivers(Invocation given) {
    return List.of(
        new Vda5050Driver(BrokerSettings.read(given).orElse(null)), new SimulatedVda5050Driver());
  }
}
