package dev.regroup.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.regroup.allocation.Strategy;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.Status;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.reading.InvalidInputException;
import dev.regroup.reading.MissionReader;
import dev.regroup.report.OrderStory;
import dev.regroup.report.ShiftLog;
import dev.regroup.report.ShiftReport;
import dev.regroup.state.MissionState;
import dev.regroup.state.OrderState;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrdersTest {
  private static final String DELIVERY = "from: shelf, to: gate, skill: lift, duration: 2";
  private static final String ONE_ROBOT = "r1: {at: [0, 0], speed: 1, skills: [lift]}";
  private static final String TWO_ROBOTS =
      ONE_ROBOT + ", r2: {at: [0, 30], speed: 1, skills: [lift]}";

  private Mission mission;
  private List<MissionEvent> history;
  private Trace trace;

  /** The shelf is 10 m from r1, and the gate 10 m further. */
  private void fly(String robots, String... lines) {
    mission =
        MissionReader.read(
                "depot.yaml",
"""
id: depot
open: true
workspace:
  bounds: [-5, -15, 40, 40]
  chargers: [dock]
  parking: [bay]
  regions:
    shelf: {center: [10, 0], radius: 0.01}
    gate: {center: [20, 0], radius: 0.01}
    dock: {center: [20, -5], radius: 0.01}
    bay: {center: [30, 10], radius: 0.01}
robots: {%s}
"""
                        .formatted(robots)
                    + String.join("\n", lines).replace("$", DELIVERY))
            .mission();
    history = Simulation.run(mission, Strategy.LOCAL, timing -> {});
    judge();
  }

  private void judge() {
    trace = TraceBuilder.of(mission, history);
    new TraceOracle(mission, trace).assertValid();
    assertThat(trace.status()).isEqualTo(Status.COMPLETED);
  }

  private OrderState order(String name) {
    return trace.orders().stream()
        .filter(order -> order.name().equals(name))
        .findAny()
        .orElseThrow();
  }

  private List<String> inOrderOfEnding() {
    return trace.orders().stream()
        .sorted(Comparator.comparingDouble(order -> order.end().time()))
        .map(OrderState::name)
        .toList();
  }

  private Point lastPlaceOf(String robot) {
    List<Trace.Waypoint> path = trace.paths().get(robot);
    return path.get(path.size() - 1).at();
  }

  @Test
  void likeOrdersGoAsTheyCameBehindThoseOfHigherPriority() {
    fly(
        ONE_ROBOT,
        "orders: {PO-1: {$}, PO-2: {$}}",
        "changes:",
        "- {time: 13, add: {orders: {PO-3: {$}}}}",
        "- {time: 14, add: {orders: {rush: {$, priority: 1}}}}");
    assertThat(inOrderOfEnding()).containsExactly("PO-1", "rush", "PO-2", "PO-3");
  }

  @Test
  void aDueTimeComesBeforeAShortLeadTime() {
    fly(
        ONE_ROBOT,
        "orders: {near: {stops: [{region: shelf, skill: lift, duration: 20}]}, far: {stops: [{region: bay, skill: lift, due: 35}]}}");
    assertThat(inOrderOfEnding()).containsExactly("far", "near");
    assertThat(order("far").lateness()).isZero();
  }

  @Test
  void aStreamOfQuickOrdersDoesNotStarveASlowOne() {
    String quick = "{stops: [{region: shelf, skill: lift, duration: 5}]}";
    fly(
        ONE_ROBOT,
        "orders: {slow: {from: bay, to: dock, skill: lift, duration: 30}}",
        "changes: "
            + IntStream.range(0, 200)
                .mapToObj(i -> "{time: %s, add: {orders: {q%s: %s}}}".formatted(5 * i, i, quick))
                .toList());
    assertThat(inOrderOfEnding().indexOf("slow")).isLessThan(30);
  }

  @Test
  void aLongOutageCostsNothingAndTheCarrierGoesOnAfterIt() {
    fly(
        TWO_ROBOTS,
        "orders: {PO-1: {$}}",
        "faults: [{time: 15, robot: r1, lose: all}, {time: 615, robot: r1, restore: all}]");
    assertThat(order("PO-1").robot()).isEqualTo("r1");
    assertThat(order("PO-1").end().time()).isCloseTo(624, within(0.1));
    assertThat(trace.violation().total()).isZero();

    MissionState meanwhile = new MissionState(mission);
    history.stream().filter(event -> event.time() < 600).forEach(meanwhile::apply);
    assertThat(meanwhile.strandedLoads()).containsExactly(Map.entry("PO-1", "r1"));
    assertThat(meanwhile.orders().find("PO-1").waitingFor()).contains("its load is aboard r1");
  }

  @Test
  void anOrderChangesHandsUntilItIsBegun() {
    fly(TWO_ROBOTS, "orders: {PO-1: {$}}", "faults: [{time: 5, robot: r1, lose: all}]");
    assertThat(order("PO-1").robot()).isEqualTo("r2");
    assertThat(trace.violation().total()).isZero();
  }

  @Test
  void aRequiredTaskThatMustWaitHoldsUpNothingElse() {
    fly(
        ONE_ROBOT + ", welder: {at: [0, 30], speed: 1, skills: [weld]}",
        "tasks: {seam: {skill: weld, region: bay, penalty: required}}",
        "orders: {PO-1: {$}}",
        "faults: [{time: 1, robot: welder, lose: weld}, {time: 500, robot: welder, restore: weld}]");
    assertThat(order("PO-1").end().time()).isCloseTo(24, within(0.1));
    assertThat(trace.steps())
        .singleElement()
        .matches(step -> step.time() > 500 && step.done().containsKey("seam"));
  }

  @Test
  void anOrderIsWaivedOnlyForItsThreeCauses() {
    fly(
        TWO_ROBOTS,
        "orders:",
        "  expired: {stops: [{region: bay, skill: lift}], giveUpAfter: 3, penalty: 1}",
        "  unloaded: {$, penalty: 10, priority: 1}",
        "  heavy: {$, size: 2, penalty: 100}",
        "changes: [{time: 15, unload: [unloaded]}, {time: 300, add: {orders: {last: {$}}}}]");
    assertThat(trace.violation().prefix()).isEqualTo(111);
    assertThat(order("expired").end().time()).isEqualTo(3);
    assertThat(order("unloaded").end().time()).isEqualTo(15);
    assertThat(order("heavy").end().time()).isGreaterThanOrEqualTo(order("last").end().time());
    assertThat(order("heavy").made()).isEmpty();
  }

  @Test
  void aCancelledLoadGoesBackAndCostsNothing() {
    fly(ONE_ROBOT, "orders: {PO-1: {$}}", "changes: [{time: 15, cancel: [PO-1]}]");
    assertThat(order("PO-1").phase()).isEqualTo(OrderState.Phase.CANCELLED);
    assertThat(order("PO-1").made()).map(OrderState.Made::region).containsExactly("shelf", "shelf");
    assertThat(trace.violation().total()).isZero();
  }

  @Test
  void aPickThatHasBegunIsMadeBeforeItsLoadGoesBack() {
    fly(ONE_ROBOT, "orders: {PO-1: {$}}", "changes: [{time: 11, cancel: [PO-1]}]");
    MissionState meanwhile = new MissionState(mission);
    history.stream().filter(event -> event.time() <= 11).forEach(meanwhile::apply);
    assertThat(meanwhile.orders().find("PO-1").phase()).isEqualTo(OrderState.Phase.UNDERWAY);
    assertThat(meanwhile.orders().find("PO-1").waitingFor()).startsWith("r1 to end the stop");
    assertThat(order("PO-1").made()).map(OrderState.Made::region).containsExactly("shelf", "shelf");
  }

  @Test
  void anIdleRobotLeavesTheStationForItsParking() {
    fly(
        ONE_ROBOT.replace("}", ", radius: 0.4}"),
        "orders: {PO-1: {$}}",
        "faults: [{time: 200, robot: r1, stall: 1}]");
    assertThat(lastPlaceOf("r1").distanceTo(new Point(30, 10))).isLessThan(0.1);
  }

  @Test
  void aRobotThatIsWoundDownDeliversItsLoadAndParks() {
    fly(
        TWO_ROBOTS,
        "orders: {PO-1: {$, priority: 1}}",
        "changes: [{time: 60, add: {orders: {PO-2: {$}}}}]");
    List<MissionEvent> past =
        new ArrayList<>(history.stream().filter(event -> event.time() <= 11).toList());
    past.add(new OperatorActed(11, OperatorActed.Action.WIND_DOWN, "r1", "ada", "new tyres"));
    history = Simulation.resume(mission, past, 11);
    judge();
    assertThat(trace.orders()).map(OrderState::robot).containsExactly("r1", "r2");
    assertThat(lastPlaceOf("r1").distanceTo(new Point(30, 10))).isLessThan(0.1);
  }

  @Test
  void aRobotChargesWhileIdleAndLeavesOnceItHasEnough() {
    fly(
        ONE_ROBOT.replace("}", ", battery: {range: 400, chargeTime: 2000, level: 0.3}}"),
        "changes: [{time: 200, add: {orders: {PO-1: {$}}}}]");
    assertThat(trace.charges().get(0).from()).isLessThan(30);
    assertThat(trace.charges().get(0).to()).isCloseTo(200, within(1.0));
  }

  @Test
  void aRobotChargesBeforeThePickAndNotWithItsLoad() {
    fly(
        ONE_ROBOT.replace("}", ", battery: {range: 200, chargeTime: 2000, level: 0.15}}"),
        "orders: {PO-1: {from: shelf, to: bay, skill: lift}}");
    assertThat(trace.charges().get(0).to())
        .isLessThan(order("PO-1").made().get(0).time())
        .isLessThan(1000);
  }

  @Test
  void theReportAccountsForEverySecondAndTheStoryForEveryCause() {
    fly(
        ONE_ROBOT,
        "orders: {PO-1: {$, due: 30}, PO-2: {$}}",
        "changes:",
        "- {time: 25, close: {spill: [[9, -1], [11, -1], [11, 1], [9, 1]]}, reason: oil}",
        "- {time: 125, reopen: [spill]}",
        "faults: [{time: 15, robot: r1, lose: all}, {time: 45, robot: r1, restore: all}]");
    ShiftReport report = ShiftLog.of(mission, history).report();
    assertThat(report.orders()).isEqualTo(new ShiftReport.Counts(2, 1, 0, 0, 0));
    assertThat(report.lateOrders().get(0).seconds()).isCloseTo(24, within(0.1));
    Map<String, Double> spent = report.robots().get("r1");
    assertThat(spent.get("outOfService")).isEqualTo(30);
    assertThat(spent.get("working")).isEqualTo(8);
    assertThat(spent.get("drivingLoaded")).isCloseTo(20, within(0.1));
    assertThat(spent.values().stream().mapToDouble(seconds -> seconds).sum())
        .isCloseTo(report.seconds(), within(0.01));

    OrderStory story = new OrderStory(mission, "PO-2");
    history.forEach(story::apply);
    OrderStory.Account account = story.account().orElseThrow();
    assertThat(account.queued()).isCloseTo(15, within(0.1));
    assertThat(account.waiting()).isCloseTo(110, within(0.1));
    assertThat(account.queued() + account.waiting() + account.moving())
        .isCloseTo(report.lead().max(), within(0.01));
    assertThat(account.causes()).anyMatch(share -> share.cause().contains("spill (oil)"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "{from: shelf, skill: lift}; 'to'",
        "{from: shelf, to: gat, skill: lift}; unknown region 'gat'",
        "{$, size: 1.5}; whole number",
        "{$, due: 2027-03-01T14:30:00Z}; only a request may give an instant",
        "{$, notBefore: 60, giveUpAfter: 30}; given up before it may begin",
        "{stops: []}; from 1 to",
        "{stops: [{region: gate, skill: lift}], due: 5}; each stop has its own"
      })
  void aFaultyOrderIsRefusedWithItsPlaceAndCause(String order, String cause) {
    assertThatThrownBy(() -> fly(ONE_ROBOT, "orders: {PO-1: " + order + "}"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("depot.yaml:13:", cause);
  }
}
