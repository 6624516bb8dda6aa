package dev.regroup.fleet;

import dev.regroup.mission.Mission;
import dev.regroup.schemas.driver.Driver;
import dev.regroup.schemas.driver.Fleet;
import dev.regroup.schemas.driver.Uplink;
import dev.regroup.schemas.log.Entry;
import jakarta.inject.Singleton;

/** Gives each mission robots of its own. */
@Singleton
final class SimulatedDriver implements Driver {
  @Override
  public String fleet() {
    return Entry.Submission.SIMULATED;
  }

  @Override
  public Fleet connect(Entry.Submission submission, Mission mission, Uplink uplink) {
    return new SimulatedFleet(mission, submission.speed(), uplink, System::nanoTime);
  }
}
