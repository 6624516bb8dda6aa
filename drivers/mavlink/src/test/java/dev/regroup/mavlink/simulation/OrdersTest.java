package dev.regroup.mavlink.simulation;

import static dev.regroup.mavlink.simulation.TestBed.CORNER;
import static dev.regroup.mavlink.simulation.TestBed.FAR;
import static dev.regroup.mavlink.simulation.TestBed.MISSION;
import static dev.regroup.mavlink.simulation.TestBed.SITE;
import static dev.regroup.mavlink.simulation.TestBed.WORK;
import static io.dronefleet.mavlink.common.MavCmd.MAV_CMD_COMPONENT_ARM_DISARM;
import static io.dronefleet.mavlink.common.MavCmd.MAV_CMD_DO_SET_SERVO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.Order;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import dev.regroup.mavlink.simulation.Autopilot.Condition;
import dev.regroup.mavlink.simulation.TestBed.Vehicle;
import dev.regroup.mavlink.wire.Frames;
import dev.regroup.state.MissionState;
import io.dronefleet.mavlink.common.CommandAck;
import io.dronefleet.mavlink.common.MavResult;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How each order is flown and answered. */
class OrdersTest {
  private TestBed bed = new TestBed(MISSION, true);

  @ParameterizedTest
  @ValueSource(strings = {"ardu", "px4"})
  void armsTakesOffFollowsTheRouteWorksAndLands(String name) {
    Vehicle vehicle = bed.vehicles.get(name);
    long move = bed.move(name, bed.home(name), CORNER, SITE);
    bed.until(() -> vehicle.body.at().distanceTo(CORNER) < 0.3);
    assertThat(bed.reports.endings).isEmpty();
    bed.pass(2);
    assertThat(vehicle.body.velocity().distanceTo(new Point(0, 0))).isCloseTo(3, within(0.3));
    bed.awaitDone(move);
    assertThat(vehicle.body.at().distanceTo(SITE)).isLessThan(0.3);
    assertThat(vehicle.body.height()).isCloseTo(name.equals("ardu") ? 3 : 6, within(0.1));

    double began = bed.now;
    bed.awaitDone(bed.order(name, WORK));
    assertThat(bed.now - began).isBetween(4.0, 5.0);
    bed.end();

    assertThat(vehicle.commands)
        .containsSubsequence(
            MAV_CMD_COMPONENT_ARM_DISARM,
            MAV_CMD_DO_SET_SERVO,
            MAV_CMD_DO_SET_SERVO,
            MAV_CMD_COMPONENT_ARM_DISARM);
    assertThat(bed.warnings).isEmpty();
    assertThat(bed.fleet.leftUnsafe()).isEmpty();
    assertThat(vehicle.body.height()).isZero();
    assertThat(vehicle.body.at().distanceTo(SITE)).isLessThan(0.3);
    assertThat(bed.reports.health).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ardu", "px4"})
  void holdMeansHover(String name) {
    Vehicle vehicle = bed.underWay(name);
    double height = vehicle.body.height();

    bed.awaitDone(bed.order(name, new Order.Hold()));
    Point stopped = vehicle.body.at();
    bed.pass(20);

    assertThat(vehicle.body.at().distanceTo(stopped)).isLessThan(0.3);
    assertThat(stopped.distanceTo(FAR)).isGreaterThan(10);
    assertThat(vehicle.body.height()).isCloseTo(height, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ardu", "px4"})
  void aRouteRoundAnObstacleTakesLittleLongerThanPlannedAndKeepsItsClearance(String name) {
    bed = new TestBed(MISSION.replace("obstacles:", "clearance: 1\n  obstacles:"), true);
    Point start = new Point(2, 10);
    bed.awaitDone(bed.move(name, bed.home(name), start));
    List<Point> route =
        new MissionState(bed.mission).floors().of(0).route(start, new Point(25, 38)).orElseThrow();
    Shape mast = bed.mission.workspace().obstacles().get("mast");
    double began = bed.now;

    long move = bed.move(name, route.toArray(Point[]::new));
    bed.until(
        () ->
            bed.reports.endings.containsKey(move)
                || mast.depth(bed.vehicles.get(name).body.at()) > -0.7);

    assertThat(route).hasSizeGreaterThan(2);
    assertThat(bed.reports.endings).containsKey(move);
    bed.awaitDone(move);
    assertThat((bed.now - began) / (Point.lengthOf(route) / 3)).isBetween(1.0, 1.3);
  }

  @Test
  void aDroneThatStandsStillHasNotArrived() {
    bed.underWay("px4").condition = new Condition(Set.of(), Set.of(), 1, 0);

    assertThat(bed.awaitFailure(1)).startsWith("it does not follow its setpoints");
  }

  @Test
  void aRefusalFailsTheCommand() {
    bed.atTheSite("ardu").tampering =
        frame ->
            Frames.read(frame, CommandAck.class)
                .<Object>map(
                    ack ->
                        CommandAck.builder()
                            .command(ack.command())
                            .result(MavResult.MAV_RESULT_DENIED)
                            .build())
                .orElse(frame);

    assertThat(bed.awaitFailure(bed.order("ardu", WORK)))
        .isEqualTo("DO_SET_SERVO was answered with DENIED");
  }

  @Test
  void aRepeatedCommandIsAnsweredAgainAndNotDoneAgain() {
    Vehicle vehicle = bed.atTheSite("ardu");
    long work = bed.order("ardu", WORK);
    bed.awaitDone(work);
    bed.reports.endings.clear();
    vehicle.commands.clear();

    bed.fleet.obey(new CommandIssued(0, work, "ardu", 0, WORK));

    bed.awaitDone(work);
    assertThat(vehicle.commands).isEmpty();
  }

  @Test
  void aDroneThatIsNotWhereTheMissionSaysIsNotFlownBlind() {
    Vehicle abroad = bed.switchOn("ardu", new Point(5000, 20));
    assertThat(bed.awaitFailure(bed.move("ardu", bed.home("ardu"), CORNER)))
        .isEqualTo("it is 4960 m outside the workspace; check the origin");
    assertThat(abroad.commands).isSubsetOf(TestBed.QUESTIONS);

    assertThat(bed.awaitFailure(bed.move("px4", new Point(35, 2), new Point(35, 30))))
        .isEqualTo("it is 5 m off its route");
    assertThat(bed.vehicles.get("px4").body.at().distanceTo(bed.home("px4"))).isLessThan(0.05);
  }

  @Test
  void returnsRoundObstacles() {
    bed = new TestBed(MISSION + "  ending: return\n", true);
    Vehicle vehicle = bed.atTheSite("ardu");
    Shape mast = bed.mission.workspace().obstacles().get("mast");

    bed.tell(new MissionEnded(0, false));
    bed.until(() -> bed.fleet.finished() || mast.depth(vehicle.body.at()) > 0.3);

    assertThat(vehicle.body.at().distanceTo(bed.home("ardu"))).isLessThan(0.3);
    assertThat(vehicle.body.height()).isZero();
  }
}
