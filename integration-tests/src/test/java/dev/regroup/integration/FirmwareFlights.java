package dev.regroup.integration;

import static dev.regroup.integration.FirmwareDrone.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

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
import io.dronefleet.mavlink.common.MavCmd;
import java.io.IOException;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;

/**
 * Flies the whole product on a firmware's own simulator, in real time. Each flight leaves its logs
 * in {@code target/flights}, and prints what it measured.
 */
abstract class FirmwareFlights {
  private static final double SPEED = 3;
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

  @TempDir Path scratch;
  private final Firmware firmware;
  private final String property;
  private final boolean px4;
  private final List<FirmwareDrone> drones = new ArrayList<>();
  private final long origin = System.nanoTime();

  /** As the manual advises for plain GPS, which both simulators have. */
  private double tolerance = 2;

  private Path logs;
  private RegroupProcess run;

  FirmwareFlights(Firmware firmware, String property) {
    this.firmware = firmware;
    this.property = property;
    px4 = firmware == Firmware.PX4;
  }

  @BeforeEach
  void requireTheSimulatorAndNoNetwork(TestInfo test) throws IOException {
    assumeTrue(
        System.getProperty(property) != null, "these flights need -D" + property + "=PROGRAM");
    assertThat(
            NetworkInterface.networkInterfaces()
                .filter(
                    each -> each.inetAddresses().anyMatch(address -> !address.isLoopbackAddress())))
        .as("the simulators listen on every interface, so run this where there is only loopback")
        .isEmpty();
    logs =
        Files.createDirectories(
            Path.of(
                "target/flights", firmware.title(), test.getTestMethod().orElseThrow().getName()));
  }

  @AfterEach
  void switchOff() throws Exception {
    if (run != null) {
      Files.writeString(logs.resolve("regroup.txt"), run.out() + run.err());
      run.close();
    }
    for (FirmwareDrone drone : drones) {
      drone.close();
    }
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
    Router router = new MissionState(mission).router();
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
        "version %s; climb %.1f s; %.1f s planned and %.1f s flown from setting out to the drop; %.2f m from the mast",
        Version.unpack(drone.said(AutopilotVersion.class).get(0).flightSwVersion()),
        climb,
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
  void aWrongAltitudeAnUnsafeParameterAndAFailedCheckKeepDronesOnTheGround() throws IOException {
    FirmwareDrone sound = switchOn(0, Map.of());
    FirmwareDrone misplaced = switchOn(new Start(startOf(1), 3, Map.of()));
    FirmwareDrone unsafe =
        switchOn(2, px4 ? Map.of("COM_OBL_RC_ACT", 0) : Map.of("GUID_TIMEOUT", 3));
    FirmwareDrone unready =
        switchOn(3, px4 ? Map.of("COM_PARACHUTE", 1) : Map.of("BATT_ARM_VOLT", 20));
    fly(errands(10, 10, 10, 10).replace("-90.3108}", "-90.3108, altitude: 100}"), "--arm");

    assertExit(0);
    assertThat(run.err())
        .containsPattern(
            "d2 cannot go on: it puts its take-off point [23][.0-9]* m above the origin's altitude")
        .contains(
            px4
                ? "d3 is out of its mission: its COM_OBL_RC_ACT is 0"
                : "d3 is out of its mission: its GUID_TIMEOUT is 3")
        .containsPattern(
            "d4 cannot go on: it fails its pre-arm checks \\(.*"
                + (px4 ? "Parachute" : "arming voltage"));
    assertThat(List.of(misplaced, unsafe, unready))
        .allMatch(drone -> drone.modesSince(0).isEmpty());
    assertThat(sound.pictures()).isEqualTo(4);
  }

  @Test
  void aPilotArmsWithTheSticksAndHandsOver() throws IOException {
    FirmwareDrone drone = switchOn(0, Map.of());
    fly(errands(10));
    run.awaitOutput("First plan");

    long pilotsMode = px4 ? 0x0003_0000 : 5;
    until(
        "the pilot's arming",
        () -> {
          drone.holdSticks(false);
          drone.select(pilotsMode);
          drone.awaitHeartbeats(1);
          drone.holdSticks(true);
          drone.awaitHeartbeats(px4 ? 2 : 4);
          return drone.armed();
        });
    drone.holdSticks(false);
    drone.select(firmware.mode());

    assertExit(0);
    assertThat(drone.pictures()).isOne();
    assertThat(drone.modesSince(0)).containsExactly(pilotsMode, firmware.mode());
    assertThat(drone.commandsFromTheGateway()).doesNotContain(MavCmd.MAV_CMD_DO_SET_MODE);
    assertThat(drone.armed()).isFalse();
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

  /** Each drone is to take a picture so many metres north of its start. */
  private static String errands(double... distances) {
    List<Integer> numbers = IntStream.rangeClosed(1, distances.length).boxed().toList();
    Function<IntFunction<String>, String> each =
        entry -> numbers.stream().map(entry::apply).collect(Collectors.joining(", "));
    return """
        id: errands
        workspace: {bounds: [-10, -10, 60, 200], regions: {%s}}
        robots: {%s}
        tasks: {%s}
        formula: %s
        mavlink:
          origin: {latitude: 38.6488, longitude: -90.3108}
          drones: {%s}
          skills: {photo: {start: photo}}
        """
        .formatted(
            each.apply(
                n ->
                    "r%d: {center: [%s, %s], radius: 0.5}"
                        .formatted(n, startOf(n - 1).x(), 2 + distances[n - 1])),
            each.apply(
                n ->
                    "d%d: {at: [%s, 2], speed: %s, skills: [photo]}"
                        .formatted(n, startOf(n - 1).x(), SPEED)),
            each.apply(
                n ->
                    "t%d: {skill: photo, region: r%d, robot: d%d, penalty: 10}".formatted(n, n, n)),
            each.apply(n -> "F t" + n).replace(",", " &"),
            each.apply(
                n ->
                    "d%d: {link: 'udpin:127.0.0.1:%d', system: %d, altitude: %d}"
                        .formatted(n, RadioRelay.FIRST_GATEWAY_PORT + n - 1, n, 3 * n)));
  }

  private static Point startOf(int instance) {
    return new Point(2 + 8.0 * instance, 2);
  }

  private long returnMode() {
    return px4 ? Firmware.PX4_RETURN : Firmware.ARDUCOPTER_RETURN;
  }

  private FirmwareDrone switchOn(int instance, Map<String, Number> parameters) throws IOException {
    return switchOn(new Start(startOf(instance), 0, parameters));
  }

  private FirmwareDrone switchOn(Start start) throws IOException {
    int instance = drones.size();
    String name = "d" + (instance + 1);
    RadioRelay radio = new RadioRelay(instance, origin, logs.resolve(name + ".tlog"));
    Path program = Path.of(System.getProperty(property)).toAbsolutePath();
    drones.add(
        new FirmwareDrone(
            firmware,
            instance + 1,
            radio,
            new FirmwareSimulator(firmware, program, instance, start, scratch.resolve(name))));
    return drones.get(instance);
  }

  private void fly(String mission, String... options) throws IOException {
    Path file = Files.writeString(scratch.resolve("mission.yaml"), mission);
    run =
        RegroupProcess.start(
            scratch,
            Stream.concat(
                    Stream.of("run", file, "--fleet=mavlink", "--tolerance=" + tolerance),
                    Stream.of(options))
                .toArray());
  }

  private void assertExit(int code) {
    until("the end of the run", () -> ProcessHandle.of(run.pid()).isEmpty());
    assertThat(run.awaitExit())
        .as("the exit code, after %s%s", run.out(), run.err())
        .isEqualTo(code);
  }

  private void assertLandedByTheGateway(FirmwareDrone drone) {
    assertThat(drone.armed()).isFalse();
    assertThat(drone.fix().height()).isLessThan(0.8);
    assertThat(drone.modesSince(0)).containsExactly(firmware.mode());
  }

  private void report(String format, Object... figures) {
    System.out.println(
        firmware.title()
            + ", "
            + logs.getFileName()
            + ": "
            + String.format(Locale.ROOT, format, figures));
  }
}
