package dev.regroup.mavlink.simulation;

import static dev.regroup.mavlink.simulation.TestBed.CORNER;
import static dev.regroup.mavlink.simulation.TestBed.FAR;
import static dev.regroup.mavlink.simulation.TestBed.MISSION;
import static dev.regroup.mavlink.simulation.TestBed.SITE;
import static io.dronefleet.mavlink.common.MavCmd.MAV_CMD_COMPONENT_ARM_DISARM;
import static io.dronefleet.mavlink.common.MavCmd.MAV_CMD_NAV_TAKEOFF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.geometry.Point;
import dev.regroup.mavlink.driver.DroneFleet;
import dev.regroup.mavlink.simulation.TestBed.Vehicle;
import java.util.List;
import org.junit.jupiter.api.Test;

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
    Vehicle vehicle = bed.atTheSite("ardu");
    bed.history.add(new CommandReported(0, 1, "ardu", CommandReported.Outcome.DONE, SITE, ""));
    bed.fleet.close();
    vehicle.autopilot.controller().takeBack();

    bed.fleet = bed.newFleet();
    bed.history.forEach(bed.fleet::apply);
    bed.fleet.start(0, List.of());
    vehicle.commands.clear();

    assertThat(bed.awaitFailure(bed.move("ardu", SITE, FAR))).contains("pilot");
    assertThat(bed.reports.health.get(0).lost()).containsExactly("all");
    assertThat(vehicle.commands).isEmpty();
  }

  @Test
  void aNewMissionWhosePortIsTakenSaysSo() {
    assertThatThrownBy(() -> bed.newFleet().start(0, List.of()))
        .hasMessage("cannot use udpin:127.0.0.1:14550 for ardu: Address already in use");
  }
}
