package dev.regroup.mavlink.simulation;

import static dev.regroup.mavlink.simulation.TestBed.CORNER;
import static dev.regroup.mavlink.simulation.TestBed.FAR;
import static dev.regroup.mavlink.simulation.TestBed.MISSION;
import static io.dronefleet.mavlink.common.MavCmd.MAV_CMD_COMPONENT_ARM_DISARM;
import static io.dronefleet.mavlink.common.MavCmd.MAV_CMD_SET_MESSAGE_INTERVAL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.OperatorActed;
import dev.regroup.event.Order;
import dev.regroup.mavlink.simulation.TestBed.Vehicle;
import dev.regroup.mavlink.wire.Frames;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who flies a drone: the gateway, its pilot or a failsafe. */
class ControlAuthorityTest {
  private TestBed bed = new TestBed(MISSION, true);

  @ParameterizedTest
  @ValueSource(strings = {"ardu", "px4"})
  void withoutLeaveItNeverArmsAndWaitsForThePilot(String name) {
    bed = new TestBed(MISSION, false);
    Vehicle vehicle = bed.vehicles.get(name);

    assertThat(bed.awaitFailure(bed.move(name, bed.home(name), CORNER))).contains("may not arm");
    assertThat(vehicle.commands).containsOnly(MAV_CMD_SET_MESSAGE_INTERVAL);

    vehicle.autopilot.controller().handOver();
    bed.awaitDone(bed.move(name, bed.home(name), CORNER));
    assertThat(vehicle.commands).doesNotContain(MAV_CMD_COMPONENT_ARM_DISARM);
  }

  @Test
  void aDroneThatIsArmedInAPilotsModeIsLeftAlone() {
    Vehicle vehicle = bed.vehicles.get("px4");
    vehicle.autopilot.controller().handOver();
    vehicle.autopilot.controller().takeBack();

    assertThat(bed.awaitFailure(bed.move("px4", bed.home("px4"), CORNER)))
        .isEqualTo("it is not in Hold mode");
    assertThat(vehicle.commands).containsOnly(MAV_CMD_SET_MESSAGE_INTERVAL);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ardu", "px4"})
  void afterATakeOverItIsOutUntilAnOperatorPutsItBack(String name) {
    Vehicle vehicle = bed.underWay(name);

    vehicle.autopilot.controller().takeBack();
    assertThat(bed.awaitFailure(1)).contains("pilot");
    assertThat(bed.reports.health)
        .singleElement()
        .satisfies(report -> assertThat(report.lost()).containsExactly("all"));
    vehicle.commands.clear();
    vehicle.autopilot.controller().handOver();
    bed.pass(5);
    bed.awaitFailure(bed.order(name, new Order.Hold()));
    bed.awaitFailure(bed.move(name, vehicle.body.at(), FAR));
    assertThat(vehicle.commands).isEmpty();

    bed.tell(new OperatorActed(0, OperatorActed.Action.PUT_BACK, name, "ops"));
    bed.until(() -> bed.reports.health.size() == 2);
    assertThat(bed.reports.health.get(1).restored()).containsExactly("all");
    bed.awaitDone(bed.move(name, vehicle.body.at(), FAR));
  }

  @Test
  void aFailsafeThatKeepsTheModeIsATakeOverTooAndIsNotLanded() {
    Vehicle vehicle = bed.underWay("px4");

    vehicle.tampering =
        frame ->
            Frames.read(frame, Heartbeat.class)
                .<Object>map(
                    beat ->
                        Heartbeat.builder()
                            .type(beat.type())
                            .autopilot(beat.autopilot())
                            .baseMode(beat.baseMode())
                            .customMode(beat.customMode())
                            .systemStatus(MavState.MAV_STATE_CRITICAL)
                            .build())
                .orElse(frame);
    assertThat(bed.awaitFailure(1)).isEqualTo("a failsafe has taken it over");
    vehicle.commands.clear();
    bed.end();

    assertThat(vehicle.commands).isEmpty();
  }

  @Test
  void aRebootOnTheGroundOnlyNeedsTheStreamsAgain() {
    bed.pass(20);

    bed.switchOn("ardu", bed.home("ardu"));
    bed.pass(10);

    assertThat(bed.reports.latest.get("ardu").failing()).isEmpty();
    bed.awaitDone(bed.move("ardu", bed.home("ardu"), CORNER));
  }

  @Test
  void afterARebootInFlightItIsNotArmedAgain() {
    Vehicle rebooted = bed.switchOn("ardu", bed.underWay("ardu").body.at());

    bed.awaitFailure(1);
    bed.awaitFailure(bed.move("ardu", rebooted.body.at(), FAR));

    assertThat(rebooted.commands).isEmpty();
    assertThat(bed.reports.health).hasSize(1);
  }
}
