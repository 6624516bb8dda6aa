package dev.regroup.mavlink.simulation;

import static dev.regroup.mavlink.simulation.TestBed.CORNER;
import static dev.regroup.mavlink.simulation.TestBed.FAR;
import static dev.regroup.mavlink.simulation.TestBed.MISSION;
import static dev.regroup.mavlink.simulation.TestBed.SITE;
import static io.dronefleet.mavlink.common.MavCmd.MAV_CMD_COMPONENT_ARM_DISARM;
import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.geometry.Point;
import dev.regroup.mavlink.simulation.TestBed.Vehicle;
import io.dronefleet.mavlink.common.GlobalPositionInt;
import org.junit.jupiter.api.Test;

/** Climbs and landings keep out of other drones' way. */
class SeparationTest {
  private TestBed bed = new TestBed(MISSION, true);

  @Test
  void aClimbWaitsForADroneThatPassesOverhead() {
    bed.awaitDone(bed.move("ardu", bed.home("ardu"), new Point(22, 2)));
    long passing = bed.move("ardu", new Point(22, 2), new Point(38, 2));

    bed.awaitDone(bed.move("px4", bed.home("px4"), FAR));

    bed.awaitDone(passing);
    assertThat(bed.closest).isGreaterThan(2.9);
  }

  @Test
  void aDroneWhoseAltitudeOnTheGroundCouldUndoTheSeparationStaysThere() {
    Vehicle px4 = bed.vehicles.get("px4");
    TestBed.tamper(px4, GlobalPositionInt.class, fix -> withAltitudes(fix, 3, 0));
    long move = bed.move("px4", bed.home("px4"), FAR);
    bed.atTheSite("ardu");

    assertThat(bed.awaitFailure(move))
        .startsWith(
            "it puts its take-off point 3 m above the origin's altitude, so on level ground it would not be kept apart from ardu");
    assertThat(px4.commands).doesNotContain(MAV_CMD_COMPONENT_ARM_DISARM);
  }

  @Test
  void onASlopeDronesFlyIfTheirAltitudesLeaveRoomForIt() {
    bed = new TestBed(MISSION.replace("altitude: 6}", "altitude: 9}"), true);
    bed.pass(3);
    TestBed.tamper(
        bed.vehicles.get("px4"), GlobalPositionInt.class, fix -> withAltitudes(fix, 0, -3));

    bed.atTheSite("ardu");
    bed.atTheSite("px4");
    assertThat(bed.closest).isGreaterThan(5.5);
  }

  @Test
  void aDroneStopsShortOfAnotherThatIsOffItsAltitude() {
    Vehicle px4 = bed.atTheSite("px4");
    TestBed.tamper(px4, GlobalPositionInt.class, fix -> withAltitudes(fix, -3, -3));

    assertThat(bed.awaitFailure(bed.move("ardu", bed.home("ardu"), CORNER, SITE)))
        .isEqualTo("px4 stays in its way");
    assertThat(bed.vehicles.get("ardu").body.at().distanceTo(SITE)).isGreaterThan(3);
  }

  @Test
  void twoThatAreTooNearAreReportedAndMayPart() {
    bed.atTheSite("ardu");
    TestBed.tamper(
        bed.atTheSite("px4"), GlobalPositionInt.class, fix -> withAltitudes(fix, -2, -2));
    bed.pass(2);

    assertThat(bed.warnings).contains("px4 is nearer to ardu than the separation allows");
    bed.awaitDone(bed.move("ardu", SITE, FAR));
  }

  @Test
  void dronesDoNotLandSideBySideEvenWithASmallSeparation() {
    bed = new TestBed(MISSION + "  separation: 0.5\n", true);
    bed.atTheSite("ardu");
    bed.awaitDone(bed.move("px4", bed.home("px4"), new Point(20.63, 20)));
    bed.end();

    assertThat(bed.vehicles.get("px4").body.at().distanceTo(bed.vehicles.get("ardu").body.at()))
        .isGreaterThan(1.5);
    assertThat(bed.fleet.leftUnsafe()).isEmpty();
  }

  private static GlobalPositionInt withAltitudes(
      GlobalPositionInt fix, int aboveSeaError, int aboveHomeError) {
    return GlobalPositionInt.builder()
        .timeBootMs(fix.timeBootMs())
        .lat(fix.lat())
        .lon(fix.lon())
        .vx(fix.vx())
        .vy(fix.vy())
        .alt(fix.alt() + 1000 * aboveSeaError)
        .relativeAlt(fix.relativeAlt() + 1000 * aboveHomeError)
        .build();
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
