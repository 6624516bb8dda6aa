package dev.regroup.mavlink.simulation;

import static dev.regroup.mavlink.simulation.TestBed.CORNER;
import static dev.regroup.mavlink.simulation.TestBed.FAR;
import static dev.regroup.mavlink.simulation.TestBed.MISSION;
import static dev.regroup.mavlink.simulation.TestBed.SITE;
import static io.dronefleet.mavlink.common.MavCmd.MAV_CMD_COMPONENT_ARM_DISARM;
import static io.dronefleet.mavlink.common.MavCmd.MAV_CMD_NAV_TAKEOFF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.geometry.Point;
import dev.regroup.mavlink.driver.DroneFleet;
import dev.regroup.mavlink.simulation.TestBed.Vehicle;
import dev.regroup.mavlink.vehicle.Firmware;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two gateways that want the same links. */
class GatewayHandoverTest {
  private final TestBed bed = new TestBed(MISSION, true);

  @Test
  void aNewGatewayGoesOnWithTheRouteOnceTheOldOneLetsGo() {
    Vehicle vehicle = bed.vehicles.get("ardu");
    long move = bed.move("ardu", bed.home("ardu"), CORNER, SITE, FAR);
    bed.until(() -> vehicle.body.at().distanceTo(new Point(15, 15)) < 0.2);
    bed.history.add(
        new CommandReported(0, move, "ardu", CommandReported.Outcome.ACCEPTED, SITE, ""));
    DroneFleet old = bed.fleet;

    bed.fleet = bed.newFleet();
    bed.history.forEach(bed.fleet::apply);
    bed.fleet.start(0, List.of((CommandIssued) bed.history.get(0)));
    bed.pass(1);
    old.close();
    vehicle.commands.clear();
    bed.until(() -> bed.reports.endings.containsKey(move) || vehicle.body.at().x() < 14);

    assertThat(vehicle.body.at().distanceTo(FAR)).isLessThan(0.3);
    assertThat(vehicle.commands).doesNotContain(MAV_CMD_COMPONENT_ARM_DISARM, MAV_CMD_NAV_TAKEOFF);
  }

  @Test
  void aDroneThatAPilotTookBetweenTwoGatewaysIsReportedAndLeftAlone() {
    Vehicle vehicle = bed.underWay("ardu");
    bed.history.add(new CommandReported(0, 1, "ardu", CommandReported.Outcome.ACCEPTED, SITE, ""));
    bed.fleet.close();
    vehicle.autopilot.controller().takeBack();

    bed.fleet = bed.newFleet();
    bed.history.forEach(bed.fleet::apply);
    bed.fleet.start(0, List.of());
    vehicle.commands.clear();

    assertThat(bed.awaitFailure(bed.move("ardu", SITE, FAR))).contains("pilot");
    assertThat(bed.reports.health.get(0).lost()).containsExactly("all");
    assertThat(bed.reports.health.get(0).position().distanceTo(vehicle.body.at())).isLessThan(1);
    assertThat(vehicle.commands).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ardu", "px4"})
  void aDroneHoldsWhileNoGatewayRunsAndGoesOnWithTheNext(String name) {
    Vehicle vehicle = bed.underWay(name);
    Point before = vehicle.body.at();
    double height = vehicle.body.height();

    bed.restartAfter(5, (CommandIssued) bed.history.get(0));

    assertThat(vehicle.body.at().distanceTo(before)).isLessThan(6);
    assertThat(vehicle.body.height()).isCloseTo(height, within(0.2));
    bed.awaitDone(1);
    assertThat(bed.reports.health).isEmpty();
  }

  @Test
  void aPauseDuringPx4sOwnHoldStandsWhenSetpointsComeAgain() {
    Vehicle vehicle = bed.atTheSite("px4");
    bed.history.add(new CommandReported(0, 1, "px4", CommandReported.Outcome.DONE, SITE, ""));
    bed.restartAfter(3);
    vehicle.autopilot.controller().select(Firmware.PX4_HOLD);

    assertThat(bed.awaitFailure(bed.move("px4", SITE, FAR))).contains("pilot");
    assertThat(vehicle.body.at().distanceTo(SITE)).isLessThan(0.5);
  }

  @Test
  void aNewMissionWhosePortIsTakenSaysSo() {
    assertThatThrownBy(() -> bed.newFleet().start(0, List.of()))
        .hasMessage("cannot use udpin:127.0.0.1:14550 for ardu: Address already in use");
  }
}
