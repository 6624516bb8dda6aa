package dev.regroup.mavlink.simulation;

import static io.dronefleet.mavlink.common.MavCmd.MAV_CMD_COMPONENT_ARM_DISARM;
import static io.dronefleet.mavlink.common.MavCmd.MAV_CMD_DO_REPOSITION;
import static io.dronefleet.mavlink.common.MavCmd.MAV_CMD_DO_SET_SERVO;
import static io.dronefleet.mavlink.common.MavCmd.MAV_CMD_NAV_TAKEOFF;
import static io.dronefleet.mavlink.common.MavCmd.MAV_CMD_SET_MESSAGE_INTERVAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.regroup.drone.Sensor;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.Order;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import dev.regroup.mavlink.Messages;
import dev.regroup.mavlink.driver.Squadron;
import dev.regroup.mavlink.simulation.Autopilot.Condition;
import dev.regroup.mavlink.simulation.Rehearsal.Vehicle;
import dev.regroup.mavlink.wire.Frames;
import dev.regroup.schemas.log.Entry;
import io.dronefleet.mavlink.common.CommandAck;
import io.dronefleet.mavlink.common.GlobalPositionInt;
import io.dronefleet.mavlink.common.MavResult;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavState;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SquadronTest {
  private static final String MISSION =
      """
      id: m
      workspace:
        bounds: [0, 0, 40, 40]
        obstacles: {mast: [[8, 18], [12, 18], [12, 22], [8, 22]]}
        regions: {site: {center: [20, 20], radius: 1}}
      robots:
        ardu: {at: [2, 20], speed: 3, skills: [spray]}
        px4: {at: [30, 2], speed: 3, skills: [spray]}
      tasks: {treat: {skill: spray, region: site, penalty: 1}}
      formula: F treat
      mavlink:
        origin: {latitude: -33.9, longitude: 151.2, altitude: 40}
        drones:
          ardu: {link: "udpin:127.0.0.1:14550", system: 3, altitude: 3}
          px4: {link: "udpout:127.0.0.1:14551", system: 2, altitude: 6}
        skills:
          spray:
            sensors: [propulsion]
            start: {command: DO_SET_SERVO, parameters: [9, 1900]}
            stop: {command: DO_SET_SERVO, parameters: [9, 1100]}
      """;

  private static final Point SITE = new Point(20, 20);
  private static final Point CORNER = new Point(10, 10);
  private static final Point FAR = new Point(38, 38);
  private static final Order.Work WORK = new Order.Work(0, "treat", "spray", 0, 4);
  private static final Condition SILENT = new Condition(true, false, Set.of(), 1, 1);

  private Rehearsal field = new Rehearsal(MISSION, true);

  @ParameterizedTest
  @ValueSource(strings = {"ardu", "px4"})
  void armsTakesOffFollowsTheRouteWorksAndLands(String name) {
    Vehicle vehicle = field.vehicles.get(name);
    long move = field.move(name, home(name), CORNER, SITE);
    field.until(() -> vehicle.body.at().distanceTo(CORNER) < 0.3);
    assertThat(field.inbox.endings).isEmpty();
    field.pass(2);
    assertThat(vehicle.body.velocity().distanceTo(new Point(0, 0))).isCloseTo(3, within(0.01));
    field.awaitDone(move);
    assertThat(vehicle.body.at().distanceTo(SITE)).isLessThan(0.3);
    assertThat(vehicle.body.height()).isCloseTo(name.equals("ardu") ? 3 : 6, within(0.01));

    double began = field.now;
    field.awaitDone(field.order(name, WORK));
    assertThat(field.now - began).isBetween(4.0, 5.0);
    end();

    assertThat(vehicle.commands)
        .containsSubsequence(
            MAV_CMD_COMPONENT_ARM_DISARM,
            MAV_CMD_NAV_TAKEOFF,
            MAV_CMD_DO_REPOSITION,
            MAV_CMD_DO_SET_SERVO,
            MAV_CMD_DO_SET_SERVO);
    assertThat(vehicle.body.height()).isZero();
    assertThat(vehicle.body.at().distanceTo(SITE)).isLessThan(0.3);
    assertThat(field.inbox.health).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ardu", "px4"})
  void withoutLeaveItNeverArmsAndWaitsForThePilot(String name) {
    field = new Rehearsal(MISSION, false);
    Vehicle vehicle = field.vehicles.get(name);

    assertThat(field.awaitFailure(field.move(name, home(name), CORNER))).contains("may not arm");
    assertThat(vehicle.commands).containsOnly(MAV_CMD_SET_MESSAGE_INTERVAL);

    vehicle.autopilot.controller().handOver();
    field.awaitDone(field.move(name, home(name), CORNER));
    assertThat(vehicle.commands).doesNotContain(MAV_CMD_COMPONENT_ARM_DISARM);
  }

  @Test
  void aDroneThatIsArmedInAPilotsModeIsLeftAlone() {
    Vehicle vehicle = field.vehicles.get("px4");
    vehicle.autopilot.controller().handOver();
    vehicle.autopilot.controller().takeBack();

    assertThat(field.awaitFailure(field.move("px4", home("px4"), CORNER)))
        .isEqualTo("it is not in Hold mode");
    assertThat(vehicle.commands).containsOnly(MAV_CMD_SET_MESSAGE_INTERVAL);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ardu", "px4"})
  void holdMeansHover(String name) {
    Vehicle vehicle = underWay(name);
    double height = vehicle.body.height();

    field.awaitDone(field.order(name, new Order.Hold()));
    Point stopped = vehicle.body.at();
    field.pass(20);

    assertThat(vehicle.body.at().distanceTo(stopped)).isLessThan(0.3);
    assertThat(stopped.distanceTo(FAR)).isGreaterThan(10);
    assertThat(vehicle.body.height()).isCloseTo(height, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ardu", "px4"})
  void afterATakeOverItIsOutUntilAnOperatorPutsItBack(String name) {
    Vehicle vehicle = underWay(name);

    vehicle.autopilot.controller().takeBack();
    assertThat(field.awaitFailure(1)).contains("pilot");
    assertThat(field.inbox.health)
        .singleElement()
        .satisfies(report -> assertThat(report.getLose()).containsExactly("all"));
    vehicle.commands.clear();
    vehicle.autopilot.controller().handOver();
    field.pass(5);
    field.awaitFailure(field.order(name, new Order.Hold()));
    field.awaitFailure(field.move(name, vehicle.body.at(), FAR));
    assertThat(vehicle.commands).isEmpty();

    field.tell(new OperatorActed(0, OperatorActed.Action.PUT_BACK, name, "ops"));
    field.until(() -> field.inbox.health.size() == 2);
    assertThat(field.inbox.health.get(1).getRestore()).containsExactly("all");
    field.awaitDone(field.move(name, vehicle.body.at(), FAR));
  }

  @Test
  void aFailsafeThatKeepsTheModeIsATakeOverTooAndIsNotLanded() {
    Vehicle vehicle = underWay("px4");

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
    assertThat(field.awaitFailure(1)).isEqualTo("a failsafe has taken it over");
    vehicle.commands.clear();
    end();

    assertThat(vehicle.commands).isEmpty();
  }

  @Test
  void aRebootOnTheGroundOnlyNeedsTheStreamsAgain() {
    field.pass(20);

    field.switchOn("ardu", home("ardu"));
    field.pass(10);

    assertThat(field.inbox.latest.get("ardu").getFailing()).isEmpty();
    field.awaitDone(field.move("ardu", home("ardu"), CORNER));
  }

  @Test
  void afterARebootInFlightItIsNotArmedAgain() {
    Vehicle rebooted = field.switchOn("ardu", underWay("ardu").body.at());

    field.awaitFailure(1);
    field.awaitFailure(field.move("ardu", rebooted.body.at(), FAR));

    assertThat(rebooted.commands).isEmpty();
    assertThat(field.inbox.health).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFrozenOrMissingPositionCostsEverySkillAndIsNoArrival(boolean frozen) {
    Vehicle vehicle = underWay("ardu");
    Object stuck =
        frozen ? Messages.position(Math.round((field.now - 100) * 1000) - 1000, 1, 1) : null;

    vehicle.tampering =
        frame ->
            Frames.read(frame, GlobalPositionInt.class)
                .<Object>map(fix -> frozen ? stuck : Messages.position(fix.timeBootMs(), 0, 0))
                .orElse(frame);
    field.pass(6);
    assertThat(field.inbox.latest.get("ardu").getFailing()).containsExactly("spray", "move");
    assertThat(field.inbox.latest.get("ardu").getPosition()).isNull();
    assertThat(field.awaitFailure(1)).isEqualTo("it reports no position");

    vehicle.tampering = frame -> frame;
    field.pass(1);
    assertThat(field.inbox.latest.get("ardu").getFailing()).isEmpty();
  }

  @Test
  void acceptedIsNotArrived() {
    underWay("px4").condition = new Condition(false, false, Set.of(), 1, 0);

    assertThat(field.awaitFailure(1)).startsWith("it comes no nearer");
  }

  @Test
  void aFailedSensorCostsItsSkillAndBreaksTheWorkOff() {
    Vehicle vehicle = atTheSite("px4");
    long work = field.order("px4", WORK);
    field.pass(1);

    vehicle.condition =
        new Condition(false, false, Set.of(Sensor.PROPULSION, Sensor.LOGGING), 0.4, 1);

    assertThat(field.awaitFailure(work)).isEqualTo("spray needs its propulsion, which has failed");
    assertThat(field.inbox.latest.get("px4").getFailing()).containsExactly("spray");
    assertThat(field.inbox.latest.get("px4").getBattery()).isEqualTo(0.4);
    field.pass(1);
    assertThat(vehicle.commands)
        .filteredOn(MAV_CMD_DO_SET_SERVO::equals)
        .as("on, and off again")
        .hasSize(2);
  }

  @Test
  void aRefusalFailsTheCommand() {
    atTheSite("ardu").tampering =
        frame ->
            Frames.read(frame, CommandAck.class)
                .<Object>map(
                    ack ->
                        CommandAck.builder()
                            .command(ack.command())
                            .result(MavResult.MAV_RESULT_DENIED)
                            .build())
                .orElse(frame);

    assertThat(field.awaitFailure(field.order("ardu", WORK)))
        .isEqualTo("DO_SET_SERVO was answered with DENIED");
  }

  @Test
  void aRepeatedCommandIsAnsweredAgainAndNotDoneAgain() {
    Vehicle vehicle = atTheSite("ardu");
    long work = field.order("ardu", WORK);
    field.awaitDone(work);
    field.inbox.endings.clear();
    vehicle.commands.clear();

    field.squadron.follow(new Entry.Resent(new CommandIssued(0, work, "ardu", 0, WORK)));

    field.awaitDone(work);
    assertThat(vehicle.commands).isEmpty();
  }

  @Test
  void aDeadLinkIsNotReportedAliveAndDelaysNoOtherDrone() {
    Rehearsal healthy = new Rehearsal(MISSION, true);
    healthy.awaitDone(healthy.move("px4", home("px4"), FAR));
    field.vehicles.get("ardu").condition = SILENT;

    field.move("ardu", home("ardu"), CORNER);
    field.awaitDone(field.move("px4", home("px4"), FAR));

    assertThat(field.now).isEqualTo(healthy.now);
    assertThat(field.inbox.latest).containsOnlyKeys("px4");
  }

  @Test
  void workDoesNotCountForADroneThatFellSilent() {
    Vehicle vehicle = atTheSite("ardu");
    long work = field.order("ardu", WORK);
    field.pass(1);

    vehicle.condition = SILENT;
    field.pass(10);
    vehicle.condition = Condition.WELL;

    assertThat(field.awaitFailure(work)).contains("no position");
  }

  @Test
  void aDroneThatIsNotWhereTheMissionSaysIsNotFlownBlind() {
    Vehicle abroad = field.switchOn("ardu", new Point(5000, 20));
    assertThat(field.awaitFailure(field.move("ardu", home("ardu"), CORNER)))
        .isEqualTo("it is 4960 m outside the workspace; check the origin");
    assertThat(abroad.commands).isSubsetOf(MAV_CMD_SET_MESSAGE_INTERVAL);

    assertThat(field.awaitFailure(field.move("px4", new Point(35, 2), new Point(35, 30))))
        .isEqualTo("it is 5 m off its route");
    assertThat(field.vehicles.get("px4").body.at().distanceTo(home("px4"))).isLessThan(0.05);
  }

  @Test
  void aClimbWaitsForADroneThatPassesOverhead() {
    field.awaitDone(field.move("ardu", home("ardu"), new Point(22, 2)));
    long passing = field.move("ardu", new Point(22, 2), new Point(38, 2));

    field.awaitDone(field.move("px4", home("px4"), FAR));

    field.awaitDone(passing);
    assertThat(field.closest).isGreaterThan(2.9);
  }

  @Test
  void noDroneLandsOnAnother() {
    atTheSite("ardu");
    atTheSite("px4");

    end();

    assertThat(field.closest).isGreaterThan(2.9);
    assertThat(field.vehicles.values()).allMatch(vehicle -> vehicle.body.height() == 0);
    assertThat(field.vehicles.get("px4").body.at().distanceTo(home("px4"))).isLessThan(0.3);
  }

  @Test
  void returnsRoundObstacles() {
    field = new Rehearsal(MISSION + "  ending: return\n", true);
    Vehicle vehicle = atTheSite("ardu");
    Shape mast = field.mission.workspace().obstacles().get("mast");

    field.tell(new MissionEnded(0, false));
    field.until(() -> field.squadron.finished(field.now) || mast.depth(vehicle.body.at()) > 0.3);

    assertThat(vehicle.body.at().distanceTo(home("ardu"))).isLessThan(0.3);
    assertThat(vehicle.body.height()).isZero();
  }

  @Test
  void aNewGatewayGoesOnWithTheRouteOnceTheOldOneLetsGo() {
    Vehicle vehicle = field.vehicles.get("ardu");
    long move = field.move("ardu", home("ardu"), CORNER, SITE, FAR);
    field.until(() -> vehicle.body.at().distanceTo(new Point(15, 15)) < 0.2);
    field.history.add(
        new Entry.Happened(
            new CommandReported(0, move, "ardu", CommandReported.Outcome.ACCEPTED, SITE, "")));
    Squadron old = field.squadron;

    field.squadron = field.newSquadron();
    field.history.forEach(field.squadron::recall);
    field.squadron.start();
    field.pass(1);
    old.close();
    vehicle.commands.clear();
    field.until(() -> field.inbox.endings.containsKey(move) || vehicle.body.at().x() < 14);

    assertThat(vehicle.body.at().distanceTo(FAR)).isLessThan(0.3);
    assertThat(vehicle.commands).doesNotContain(MAV_CMD_COMPONENT_ARM_DISARM, MAV_CMD_NAV_TAKEOFF);
  }

  @Test
  void aNewMissionWhosePortIsTakenSaysSo() {
    assertThatThrownBy(field.newSquadron()::start)
        .hasMessage("cannot use udpin:127.0.0.1:14550 for ardu: Address already in use");
  }

  private Point home(String name) {
    return field.mission.robot(name).at();
  }

  /** Its move is command 1. */
  private Vehicle underWay(String name) {
    Vehicle vehicle = field.vehicles.get(name);
    field.move(name, home(name), FAR);
    field.until(() -> vehicle.body.at().distanceTo(home(name)) > 5);
    return vehicle;
  }

  private Vehicle atTheSite(String name) {
    field.awaitDone(field.move(name, home(name), CORNER, SITE));
    return field.vehicles.get(name);
  }

  private void end() {
    field.tell(new MissionEnded(0, false));
    field.until(() -> field.squadron.finished(field.now));
  }
}
