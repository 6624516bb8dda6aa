package dev.regroup.mavlink.simulation;

import static dev.regroup.mavlink.simulation.TestBed.CORNER;
import static dev.regroup.mavlink.simulation.TestBed.MISSION;
import static io.dronefleet.mavlink.common.MavCmd.MAV_CMD_COMPONENT_ARM_DISARM;
import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.mavlink.simulation.Autopilot.Condition;
import dev.regroup.mavlink.simulation.Autopilot.Trouble;
import dev.regroup.mavlink.simulation.TestBed.Vehicle;
import io.dronefleet.mavlink.common.AutopilotVersion;
import io.dronefleet.mavlink.common.ParamValue;
import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What must hold before a drone leaves the ground. */
class PreflightTest {
  private final TestBed bed = new TestBed(MISSION, true);

  @ParameterizedTest
  @ValueSource(strings = {"ardu", "px4"})
  void aColdAutopilotIsWaitedForAndLosesNoSkill(String name) {
    Vehicle vehicle = bed.vehicles.get(name);
    // It may look ready until its first estimator status comes.
    bed.pass(3);
    vehicle.condition = Condition.of(Trouble.COLD);
    bed.pass(1);
    bed.reports.telemetry.clear();
    long move = bed.move(name, bed.home(name), CORNER);
    bed.pass(90);

    assertThat(vehicle.commands).doesNotContain(MAV_CMD_COMPONENT_ARM_DISARM);
    assertThat(bed.reports.telemetry)
        .allMatch(report -> report.failing() == null || report.failing().isEmpty());
    assertThat(bed.warnings).contains(name + " says: PreArm: no position estimate");
    vehicle.condition = Condition.WELL;
    bed.awaitDone(move);
  }

  @Test
  void oneThatStaysColdIsRefusedInItsOwnWords() {
    bed.vehicles.get("px4").condition = Condition.of(Trouble.COLD);

    assertThat(bed.awaitFailure(bed.move("px4", bed.home("px4"), CORNER)))
        .endsWith("(PreArm: no position estimate)");
    assertThat(bed.reports.latest.get("px4").failing()).containsExactly("spray", "move");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "ardu; 4; 0; it runs ArduCopter 4.0.7, and needs 4.1.0 or later",
        "px4; 1; 13; it runs PX4 1.13.7, and needs 1.14.0 or later"
      })
  void anOldFirmwareIsNeverArmed(String name, int major, int minor, String refusal) {
    Vehicle vehicle = bed.vehicles.get(name);
    TestBed.tamper(
        vehicle,
        AutopilotVersion.class,
        told ->
            AutopilotVersion.builder()
                .flightSwVersion(major << 24 | minor << 16 | 0x07FF)
                .uid(BigInteger.ZERO)
                .build());

    assertThat(bed.awaitFailure(bed.move(name, bed.home(name), CORNER))).isEqualTo(refusal);
    assertThat(vehicle.commands).isSubsetOf(TestBed.QUESTIONS);
  }

  @Test
  void norIsOneThatDoesNotTellItsVersion() {
    TestBed.tamper(bed.vehicles.get("ardu"), AutopilotVersion.class, told -> null);

    assertThat(bed.awaitFailure(bed.move("ardu", bed.home("ardu"), CORNER)))
        .isEqualTo("it does not tell its firmware's version");
  }

  @Test
  void aDroneThatWouldNotHoldWithoutTheGatewayFliesOnceThatIsSet() {
    Vehicle vehicle = bed.vehicles.get("px4");
    TestBed.tamper(
        vehicle,
        ParamValue.class,
        told -> ParamValue.builder().paramId(told.paramId()).paramType(told.paramType()).build());

    assertThat(bed.awaitFailure(bed.move("px4", bed.home("px4"), CORNER)))
        .startsWith("its COM_OBL_RC_ACT is 0, and must be 5");
    assertThat(bed.warnings)
        .anyMatch(
            warning -> warning.startsWith("px4 has no link-loss failsafe: its NAV_DLL_ACT is 0"));
    vehicle.tampering = frame -> frame;
    bed.pass(2);
    bed.awaitDone(bed.move("px4", bed.home("px4"), CORNER));
  }
}
