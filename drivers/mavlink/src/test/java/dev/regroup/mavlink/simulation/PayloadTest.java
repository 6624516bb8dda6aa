package dev.regroup.mavlink.simulation;

import static dev.regroup.mavlink.simulation.TestBed.MISSION;
import static dev.regroup.mavlink.simulation.TestBed.WORK;
import static io.dronefleet.mavlink.common.MavCmd.MAV_CMD_DO_DIGICAM_CONTROL;
import static io.dronefleet.mavlink.common.MavCmd.MAV_CMD_DO_WINCH;
import static io.dronefleet.mavlink.common.MavCmd.MAV_CMD_IMAGE_START_CAPTURE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.mavlink.simulation.TestBed.Vehicle;
import io.dronefleet.mavlink.ardupilotmega.CameraFeedback;
import io.dronefleet.mavlink.common.CommandAck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A payload's command goes out again only where that does no harm. */
class PayloadTest {
  private TestBed bed;

  private Vehicle carrying(String name, String start) {
    bed = new TestBed(MISSION.replaceFirst("(?s)start: .*", "start: " + start + "\n"), true);
    Vehicle vehicle = bed.atTheSite(name);
    vehicle.commands.clear();
    return vehicle;
  }

  @ParameterizedTest
  @ValueSource(strings = {"ardu", "px4"})
  void aReportedPictureIsNotTakenAgainThoughItsAcknowledgementIsLost(String name) {
    Vehicle vehicle = carrying(name, "photo");
    TestBed.tamper(vehicle, CommandAck.class, ack -> null);

    bed.awaitDone(bed.order(name, WORK));
    assertThat(vehicle.commands).containsExactly(MAV_CMD_DO_DIGICAM_CONTROL);
  }

  @Test
  void theAutopilotMayAnswerForItsCamera() {
    Vehicle vehicle =
        carrying("ardu", "{command: IMAGE_START_CAPTURE, parameters: [0, 0, 1], component: 100}");
    TestBed.tamper(vehicle, CameraFeedback.class, report -> null);

    bed.awaitDone(bed.order("ardu", WORK));
    assertThat(vehicle.commands).containsExactly(MAV_CMD_IMAGE_START_CAPTURE);
  }

  @Test
  void aCommandThatMayHaveBeenDoneIsNotRepeatedWhenTheWorkIs() {
    Vehicle vehicle = carrying("ardu", "{command: DO_WINCH, parameters: [1, 1, 5]}");
    TestBed.tamper(vehicle, CommandAck.class, ack -> null);

    assertThat(bed.awaitFailure(bed.order("ardu", WORK)))
        .isEqualTo("DO_WINCH was never acknowledged");
    assertThat(bed.awaitFailure(bed.order("ardu", WORK)))
        .startsWith("its payload may have done treat already");
    assertThat(vehicle.commands).containsExactly(MAV_CMD_DO_WINCH);
  }

  @Test
  void norByTheNextGateway() {
    Vehicle vehicle = carrying("ardu", "{command: DO_WINCH, parameters: [1, 1, 5]}");
    long work = bed.order("ardu", WORK);
    bed.pass(1);
    bed.history.add(
        new CommandReported(0, work, "ardu", CommandReported.Outcome.ACCEPTED, TestBed.SITE, ""));
    bed.restartAfter(1, (CommandIssued) bed.history.get(1));

    assertThat(bed.awaitFailure(work)).startsWith("its payload may have done treat already");
    assertThat(vehicle.commands).containsOnlyOnce(MAV_CMD_DO_WINCH);
  }

  @Test
  void px4HasNoServoCommand() {
    carrying("px4", "{command: DO_SET_SERVO, parameters: [9, 1900]}");

    assertThat(bed.awaitFailure(bed.order("px4", WORK)))
        .isEqualTo("DO_SET_SERVO was answered with UNSUPPORTED");
  }
}
