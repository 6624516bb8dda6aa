package dev.regroup.mavlink.simulation;

import static dev.regroup.mavlink.simulation.TestBed.FAR;
import static dev.regroup.mavlink.simulation.TestBed.MISSION;
import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.geometry.Point;
import org.junit.jupiter.api.Test;

/** Climbs and landings keep out of other drones' way. */
class SeparationTest {
  private final TestBed bed = new TestBed(MISSION, true);

  @Test
  void aClimbWaitsForADroneThatPassesOverhead() {
    bed.awaitDone(bed.move("ardu", bed.home("ardu"), new Point(22, 2)));
    long passing = bed.move("ardu", new Point(22, 2), new Point(38, 2));

    bed.awaitDone(bed.move("px4", bed.home("px4"), FAR));

    bed.awaitDone(passing);
    assertThat(bed.closest).isGreaterThan(2.9);
  }

  @Test
  void noDroneLandsOnAnother() {
    bed.atTheSite("ardu");
    bed.atTheSite("px4");

    bed.end();

    assertThat(bed.closest).isGreaterThan(2.9);
    assertThat(bed.vehicles.values()).allMatch(vehicle -> vehicle.body.height() == 0);
    assertThat(bed.vehicles.get("px4").body.at().distanceTo(bed.home("px4"))).isLessThan(0.3);
  }
}
