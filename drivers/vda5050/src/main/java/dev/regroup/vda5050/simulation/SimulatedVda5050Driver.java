package dev.regroup.vda5050.simulation;

import dev.regroup.driver.Driver;
import dev.regroup.driver.Fleet;
import dev.regroup.driver.FleetContext;
import dev.regroup.reading.MissionFile;
import java.util.Optional;

/** Gives each mission vehicles and a broker of its own. */
public final class SimulatedVda5050Driver implements Driver {
  private static final int MOST_VEHICLES = 1000;

  @Override
  public String name() {
    return "vda5050-sim";
  }

  @Override
  public Optional<String> objectionTo(MissionFile file) {
    return Optional.of("the fleet vda5050-sim has at most " + MOST_VEHICLES + " vehicles")
        .filter(unused -> file.mission().robots().size() > MOST_VEHICLES);
  }

  @Override
  public Fleet connect(FleetContext context) {
    return new SimulatedVehicleFleet(context, EmbeddedMqttBroker::new, System::nanoTime);
  }
}
