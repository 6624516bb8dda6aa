package dev.regroup.integration;

import static dev.regroup.integration.FirmwareDrone.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import dev.regroup.integration.FirmwareSimulator.Start;
import dev.regroup.mavlink.vehicle.Firmware;
import dev.regroup.mavlink.vehicle.Version;
import dev.regroup.mavlink.wire.Frames;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.reading.MissionReader;
import dev.regroup.routing.Router;
import dev.regroup.state.MissionState;
import io.dronefleet.mavlink.common.AutopilotVersion;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.GpsRawInt;
import io.dronefleet.mavlink.common.MavCmd;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What a drone does between its take-off and its mission's end. */
abstract class FirmwareFlights extends Airfield {
  private static final double CLEARANCE = 1.5;

  private static final String MAST =
      """
      id: mast
      workspace:
        bounds: [-10, -10, 60, 60]
        clearance: 1.5
        obstacles: {mast: [[14, -4], [20, -4], [20, 8], [14, 8]]}
        regions: {east: {center: [36, 2], radius: 0.5}, north: {center: [36, 36], radius: 0.5}}
      robots: {d1: {at: [2, 2], speed: 3, skills: [photo, drop]}}
      tasks:
        shoot: {skill: photo, region: east, penalty: required}
        deliver: {skill: drop, region: north, penalty: required}
      formula: F(shoot & F deliver)
      mavlink:
        origin: {latitude: 38.6488, longitude: -90.3108}
        drones: {d1: {link: "udpin:127.0.0.1:15540", system: 1, altitude: 3}}
        skills: {photo: {start: photo, sensors: [satcom]}, drop: {start: drop}}
      """;

  FirmwareFlights(Firmware firmware) {
    super(firmware);
  }

  @Test
  void aColdDroneWaitsFliesSmoothlyUsesItsPayloadsAndLands() throws IOException {
    fly(MAST, "--arm");
    run.awaitOutput("First plan");
    FirmwareDrone drone = switchOn(0, Map.of());

    assertExit(0);
    assertThat(run.out()).contains("2 tasks done");
    assertThat(run.err())
        .contains("d1 does not report the sensor satcom")
        .doesNotContain("cannot go on");
    assertThat(drone.pictures()).isOne();
    assertThat(drone.commandsFromTheGateway())
        .contains(MavCmd.MAV_CMD_DO_GRIPPER)
        .doesNotContain(MavCmd.MAV_CMD_NAV_LAND);
    assertLandedByTheGateway(drone);
    Mission mission = MissionReader.read("mast", MAST).mission();
    Shape mast = mission.workspace().obstacles().get("mast");
    double nearest =
        drone.track().stream().mapToDouble(fix -> -mast.depth(fix.at())).min().orElseThrow();
    assertThat(nearest).isGreaterThan(CLEARANCE - 0.5);
    double highest =
        drone.track().stream().mapToDouble(FirmwareDrone.Fix::height).max().orElseThrow();
    assertThat(highest).as("its altitude is 3 m").isLessThan(3.8);
    double setOut =
        drone.track().stream()
            .filter(fix -> fix.height() > 2.5 && fix.speed() > 0.3)
            .findFirst()
            .orElseThrow()
            .time();
    double delivered =
        drone.radio.up.stream()
            .filter(
                passage ->
                    Frames.read(passage.frame(), CommandLong.class)
                        .filter(command -> command.command().entry() == MavCmd.MAV_CMD_DO_GRIPPER)
                        .isPresent())
            .findFirst()
            .orElseThrow()
            .time();
    Router router = new MissionState(mission).floors().of(0);
    List<Point> east =
        router.routeInto(startOf(0), mission.workspace().region("east"), List.of()).orElseThrow();
    List<Point> north =
        router
            .routeInto(east.get(east.size() - 1), mission.workspace().region("north"), List.of())
            .orElseThrow();
    double planned =
        (Point.lengthOf(east) + Point.lengthOf(north)) / SPEED + mission.task("shoot").duration();
    double climb =
        setOut
            - drone.track().stream()
                .filter(fix -> fix.height() > 0.3)
                .filter(fix -> fix.time() > setOut - 15)
                .findFirst()
                .orElseThrow()
                .time();
    report(
        "version %s; climb %.1f s, to %.2f m at most; %.1f s planned and %.1f s flown from setting out to the drop; %.2f m from the mast",
        Version.unpack(drone.said(AutopilotVersion.class).get(0).flightSwVersion()),
        climb,
        highest,
        planned,
        delivered - setOut,
        nearest);
  }

  @Test
  void aReturnAPauseAndAnotherTargetStand() throws IOException {
    FirmwareDrone returning = switchOn(0, Map.of());
    FirmwareDrone paused = switchOn(1, Map.of());
    FirmwareDrone redirected = switchOn(2, Map.of());
    fly(errands(120, 120, 120), "--arm");

    paused.awaitCruise();
    paused.pause();
    returning.awaitCruise();
    returning.select(returnMode());
    double switchedAt = returning.radio.now();
    redirected.awaitCruise();
    Point elsewhere = new Point(40, 10);
    redirected.flyTo(elsewhere, 9);
    until("the gateway to yield", () -> run.err().contains("d3 is out of its mission"));
    // On ArduCopter, a setpoint that was on its way may have replaced the first target.
    redirected.flyTo(elsewhere, 9);
    paused.awaitHeartbeats(6);
    Point stopped = paused.fix().at();

    assertExit(1);
    assertThat(returning.modesSince(switchedAt + 1)).containsExactly(returnMode());
    until("the end of the return", () -> !returning.armed());
    assertThat(redirected.fix().at().distanceTo(elsewhere)).isLessThan(2);
    assertThat(paused.fix().at().distanceTo(stopped)).isLessThan(1.5);
    assertThat(paused.fix().height()).isGreaterThan(5);
    assertThat(run.err())
        .contains(
            "d1 is out of its mission", "error: the mission is over, but d2 is still in the air")
        .doesNotContain("but d1");
    assertThat(returning.pictures() + paused.pictures()).isZero();
    report("d2 stayed within %.2f m", paused.fix().at().distanceTo(stopped));
  }

  @Test
  void aGatewayThatDiesLeavesDronesHoldingAndComesBackOnlyForItsOwn() throws IOException {
    Map<String, Number> patient = Map.of(px4 ? "COM_DL_LOSS_T" : "FS_GCS_TIMEOUT", 120);
    FirmwareDrone ours = switchOn(0, patient);
    FirmwareDrone taken = switchOn(1, patient);
    Object[] serve = {
      "serve",
      "--arm",
      "--tolerance=" + tolerance,
      "--port=" + RegroupProcess.freePort(),
      "--data=" + scratch.resolve("data")
    };
    run = RegroupProcess.start(scratch, serve);
    run.awaitReady().post(Api.MISSIONS + "?fleet=mavlink", errands(70, 70)).expect(201);
    taken.awaitCruise();
    ours.awaitCruise();
    ours.awaitHeartbeats(2);

    Point killedAt = ours.fix().at();
    run.close();
    ours.awaitHeartbeats(8);
    Point stopped = ours.fix().at();
    double coasted =
        ours.track().stream()
            .filter(fix -> fix.height() > 1)
            .mapToDouble(fix -> fix.at().y() - killedAt.y())
            .max()
            .orElseThrow();
    long pilotsMode = px4 ? Firmware.PX4_HOLD : 17;
    taken.select(pilotsMode);
    double switchedAt = taken.radio.now();
    ours.awaitHeartbeats(5);
    assertThat(ours.fix().at().distanceTo(stopped)).isLessThan(1.5);
    assertThat(ours.fix().height()).isCloseTo(3, within(1.0));
    assertThat(coasted).isLessThan(3 * SPEED);

    run = RegroupProcess.start(scratch, serve);
    Api api = run.awaitReady();
    JsonNode trace = api.awaitStatus("errands", "completed");
    until("the landing", () -> !ours.armed());
    assertThat(
            trace.findValues("done").stream().flatMap(JsonNode::valueStream).map(JsonNode::asText))
        .containsExactly("d1", "d1");
    assertThat(taken.modesSince(switchedAt + 1)).containsExactly(pilotsMode);
    // The audit allows 0.5 m at a task's region whatever the tolerance, and plain GPS wanders
    // further.
    assertThat(
            api.get(Api.MISSIONS + "/errands/audit")
                .expect(200)
                .json()
                .required("findings")
                .findValuesAsText("message"))
        .allMatch(finding -> finding.startsWith("d1 was not in r"));
    report("went on for %.1f m after the kill, from %.0f m/s", coasted, SPEED);
  }

  @Test
  void aDroneWithALowBatteryAndOneWithoutWorkLandWhileTheMissionGoesOn() throws IOException {
    FirmwareDrone low = switchOn(0, px4 ? Map.of() : Map.of("BATT_LOW_TIMER", 1));
    FirmwareDrone idle = switchOn(1, Map.of());
    FirmwareDrone busy = switchOn(2, Map.of());
    // With a skill each, nobody takes over another's task.
    fly(
        errands(100, 10, 160)
            .replaceAll("(d[12]): \\{at(.*?)\\[photo]", "$1: {at$2[$1]")
            .replaceAll("skill: photo, region: r([12])", "skill: d$1, region: r$1")
            .replace("skills: {photo", "skills: {d1: {}, d2: {}, photo"),
        "--arm");

    low.awaitCruise();
    if (px4) {
      low.set("SIM_BAT_MIN_PCT", 12.0);
      low.set("SIM_BAT_DRAIN", 1.0);
    } else {
      low.set("BATT_LOW_VOLT", 20.0);
    }
    until("the photo", () -> busy.pictures() > 0);

    assertLandedByTheGateway(low);
    assertLandedByTheGateway(idle);
    assertExit(0);
    assertLandedByTheGateway(busy);
    assertThat(run.out()).contains("2 tasks done");
    report("d1 landed %.0f m from its start", low.fix().at().distanceTo(startOf(0)));
  }

  @Test
  void anUnheardDroneAndOneWithoutGpsAreGivenUpAndComeDown() throws IOException {
    FirmwareDrone unheard = switchOn(0, Map.of());
    FirmwareDrone blind = switchOn(1, Map.of());
    fly(errands(80, 80), "--arm");

    unheard.awaitCruise();
    unheard.radio.downlinkCut = true;
    double cutAt = unheard.radio.now();
    blind.awaitCruise();
    blind.set(px4 ? "SIM_GPS_USED" : "SIM_GPS_DISABLE", px4 ? 0 : 1);
    double jammedAt = blind.radio.now();
    run.awaitOutput("d2 shows a fault in its telemetry");
    double noticedAfter = blind.radio.now() - jammedAt;
    assertThat(blind.mode())
        .as("the firmware's own failsafe is still to come")
        .isEqualTo(firmware.mode());

    until("both landings", () -> !unheard.armed() && !blind.armed());
    assertThat(unheard.modesSince(cutAt))
        .contains(px4 ? Firmware.PX4_LAND : Firmware.ARDUCOPTER_LAND);
    assertExit(1);
    assertThat(run.err()).contains("error: the mission is over, but d1 was last heard in the air");
    report(
        "GPS loss was acted on after %.1f s; the last frame to d1 went %.1f s after the cut",
        noticedAfter, unheard.radio.up.get(unheard.radio.up.size() - 1).time() - cutAt);
  }

  @Test
  void aDroneFliesOnWithItsSecondGps() throws IOException {
    FirmwareDrone drone =
        switchOn(
            0, px4 ? Map.of("MAV_USEHILGPS", 1) : Map.of("GPS_TYPE2", 1, "SIM_GPS2_DISABLE", 0));
    fly(errands(100), "--arm");

    drone.awaitCruise();
    if (px4) {
      drone.feedSecondGps();
    }
    drone.awaitHeartbeats(3);
    drone.set(px4 ? "SIM_GPS_USED" : "SIM_GPS_DISABLE", px4 ? 0 : 1);
    Point jammedAt = drone.fix().at();

    assertExit(0);
    assertThat(drone.said(GpsRawInt.class)).last().matches(first -> first.fixType().value() < 3);
    assertThat(run.out()).doesNotContain("shows a fault");
    assertThat(drone.pictures()).isOne();
    assertLandedByTheGateway(drone);
    report("flew %.0f m on the second receiver", drone.fix().at().distanceTo(jammedAt));
  }

  @Test
  void aReportedLevelOutranksARangeThatIsDeclaredFarTooShort() throws IOException {
    FirmwareDrone drone = switchOn(0, Map.of());
    drone.reportBattery(100);
    fly(errandPastACharger(70, 35, 60), "--arm");

    drone.awaitCruise();
    drone.reportBattery(99);

    assertExit(0);
    assertThat(run.out()).contains("d1 has charged at dock, to 99%.", "violation 0.");
    assertThat(drone.pictures()).isOne();
    assertLandedByTheGateway(drone);
  }

  @Test
  void theLabExperimentEndsWithViolation20() throws IOException {
    String lab = Files.readString(RegroupProcess.PROJECT.resolve("examples/drone-lab.yaml"));
    for (Robot robot : MissionReader.read("lab", lab).mission().robots().values()) {
      lab = lab.replaceFirst(":14550", ":" + (RadioRelay.FIRST_GATEWAY_PORT + drones.size()));
      switchOn(new Start(robot.at(), 0, Map.of()));
    }
    // The lab is too small for more.
    tolerance = 1;
    fly(lab, "--arm");

    run.awaitOutput("photo1 by d1");
    drones.subList(1, 4).forEach(drone -> drone.simulator.close());

    assertExit(1);
    assertThat(run.out()).contains("7 tasks done, 3 faults", "violation 20.");
    assertThat(run.err())
        .contains(
            "d2 was last heard in the air",
            "d3 was last heard in the air",
            "d4 was last heard in the air")
        .doesNotContain("nearer to");
    assertThat(drones.get(0).pictures()).isEqualTo(4);
    assertLandedByTheGateway(drones.get(0));
  }
}
