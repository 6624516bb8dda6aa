package dev.regroup.vda5050.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.driver.Injection;
import dev.regroup.event.ChargeEnded;
import dev.regroup.event.CommandAbandoned;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.Halted;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.Order;
import dev.regroup.event.RobotRestarted;
import dev.regroup.event.RouteBlocked;
import dev.regroup.event.Status;
import dev.regroup.event.StepFinished;
import dev.regroup.event.TaskFailed;
import dev.regroup.geometry.Point;
import dev.regroup.vda5050.protocol.Address;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class OrdersTest {
  private static final List<String> TASKS = List.of("pick_a", "drop_a", "pick_b", "drop_b");

  private final TestBed bed = new TestBed(TestBed.deliveries("2.1.0"));

  private static List<String> nodes(JsonNode order, boolean released) {
    return order
        .path("nodes")
        .valueStream()
        .filter(node -> node.path("released").asBoolean() == released)
        .map(node -> node.path("nodeId").asText())
        .toList();
  }

  private void runUntilPicking() {
    bed.runUntil(
        () -> bed.broker.log.stream().anyMatch(message -> message.payload().contains("RUNNING")));
  }

  @Test
  void theGrantIsTheBaseAndTheRestTheHorizon() {
    bed.complete();

    List<JsonNode> orders = bed.messages("r1", Address.ORDER);
    JsonNode first = orders.get(0);
    assertThat(nodes(first, true)).startsWith("bay_1", "s0");
    assertThat(nodes(first, false)).endsWith("s2", "rack_a");
    assertThat(first.at("/edges/0/edgeId").asText()).isEqualTo("bay_1-s0");
    JsonNode update = orders.get(1);
    assertThat(update.path("orderId")).isEqualTo(first.path("orderId"));
    assertThat(update.path("orderUpdateId").asInt()).isOne();
    assertThat(update.at("/nodes/0"))
        .isEqualTo(first.path("nodes").get(nodes(first, true).size() - 1));
    assertThat(
            orders.stream()
                .map(order -> order.at("/nodes/0/actions/0"))
                .filter(JsonNode::isObject)
                .map(
                    action ->
                        action.path("actionType").asText()
                            + " "
                            + action.at("/actionParameters/2/value").asText()))
        .containsExactly("pick rack_a", "drop gate");
    assertThat(bed.instantActions("r1")).isEmpty();
    assertThat(bed.fleet().leftUnsafe()).isEmpty();
  }

  @Test
  void edgesKeepTheirIdsAndBendsGetNodes() {
    TestBed site =
        new TestBed(
            TestBed.deliveries("3.0.0")
                .replace(
                    "{from: bay_1, to: s0}",
                    "{id: out, from: bay_1, to: s0, oneWay: true, via: [[-2, 2]]}, {id: in, from: s0, to: bay_1, oneWay: true, via: [[-2, 2]]}"));
    site.complete();

    JsonNode first = site.messages("r1", Address.ORDER).get(0);
    assertThat(first.findValuesAsText("nodeId")).startsWith("bay_1", "at_-2000_2000", "s0");
    assertThat(first.findValuesAsText("edgeId")).startsWith("out", "out", "s0-s1");
  }

  @Test
  void aPausedVehicleNeverResumesItsOldBase() {
    bed.runFor(4);
    bed.act(OperatorActed.Action.PAUSE);
    bed.runFor(1);
    Point paused = bed.places.get("r1");
    bed.runFor(60);
    assertThat(bed.places.get("r1")).isEqualTo(paused);
    bed.act(OperatorActed.Action.RESUME);
    bed.complete();

    assertThat(bed.instantActions("r1")).startsWith("startPause", "cancelOrder", "stopPause");
    assertThat(bed.events(CommandAbandoned.class)).isEmpty();
  }

  @Test
  void aPausedActionGoesOnWhereItWas() {
    runUntilPicking();
    bed.act(OperatorActed.Action.PAUSE);
    bed.runFor(10);
    bed.startGateway();
    bed.runFor(10);
    bed.act(OperatorActed.Action.RESUME);
    bed.complete();

    assertThat(
            bed.messages("r1", Address.ORDER).stream()
                .filter(order -> order.at("/nodes/0/actions/0").isObject()))
        .hasSize(2);
    assertThat(bed.actionsFinished()).containsExactlyInAnyOrderElementsOf(TASKS);
  }

  @Test
  void anActionThatFinishesUnheardCountsAndIsNotAskedForAgain() {
    runUntilPicking();
    bed.broker.setUp(false);
    bed.act(OperatorActed.Action.PAUSE);
    bed.runFor(5);
    bed.act(OperatorActed.Action.RESUME);
    bed.broker.setUp(true);
    bed.complete();

    assertThat(
            bed.events(CommandIssued.class).stream()
                .filter(
                    command ->
                        command.order() instanceof Order.Work work && work.task().equals("pick_a")))
        .hasSize(1);
    assertThat(bed.actionsFinished()).containsExactlyInAnyOrderElementsOf(TASKS);
  }

  @Test
  void aPickThatEndsAsAPauseArrivesIsAboardDuringThePause() {
    runUntilPicking();
    bed.broker.setUp(false);
    bed.act(OperatorActed.Action.PAUSE);
    bed.runFor(5);
    bed.broker.setUp(true);
    bed.runFor(5);

    assertThat(bed.events(StepFinished.class))
        .anyMatch(step -> step.done().equals(Map.of("pick_a", "r1")));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aVehicleThatIsAheadOfARestoredHistoryPausesItsMission(boolean aborted) {
    runUntilPicking();
    int backup = bed.history.size();
    if (aborted) {
      bed.act(OperatorActed.Action.ABORT);
    }
    bed.runFor(9);
    int orders = bed.messages("r1", Address.ORDER).size();

    bed.restoreBackup(backup);
    bed.runFor(10);

    assertThat(bed.status()).isEqualTo(Status.PAUSED);
    assertThat(bed.events(Halted.class))
        .singleElement()
        .extracting(Halted::cause)
        .isEqualTo(Halted.Cause.UNKNOWN_COMMAND);
    assertThat(bed.messages("r1", Address.ORDER)).hasSize(orders);
  }

  @Test
  void anAbortCancelsEveryOrder() {
    bed.runFor(4);
    bed.act(OperatorActed.Action.ABORT);
    bed.runUntil(() -> bed.fleet().finished());

    assertThat(bed.instantActions("r1")).containsExactly("cancelOrder");
    assertThat(bed.fleet().leftUnsafe()).isEmpty();
  }

  @Test
  void aVehicleThatIgnoresTheAbortIsNamed() {
    bed.runFor(2);
    bed.cutOff.add("r1");
    bed.act(OperatorActed.Action.ABORT);
    bed.runUntil(() -> bed.fleet().finished());

    assertThat(bed.fleet().leftUnsafe())
        .containsExactly("r1 has not confirmed that it has stopped");
  }

  @Test
  void aRebootedVehicleGetsItsWorkAgain() {
    bed.runFor(4);
    bed.inject(Injection.Kind.REBOOT, "r1", null, null);
    bed.complete();

    assertThat(bed.events(RobotRestarted.class))
        .extracting(RobotRestarted::robot)
        .containsExactly("r1");
    assertThat(bed.actionsFinished()).containsExactlyInAnyOrderElementsOf(TASKS);
  }

  @Test
  void aFailedActionIsTheTasksFailureInTheVehiclesWords() {
    bed.inject(Injection.Kind.FAIL_WORK, "r1", "pick_a", null);
    bed.complete();

    assertThat(bed.events(TaskFailed.class))
        .extracting(TaskFailed::reason)
        .containsOnly("the work cannot be done");
    assertThat(bed.waived()).containsExactly("pick_a", "drop_a");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2.1.0", "3.0.0"})
  void aBlockedVehicleStandsBeforeItsMoveFails(String version) {
    TestBed blocked = new TestBed(TestBed.deliveries(version));
    blocked.inject(Injection.Kind.BLOCK, "r1", null, new Point(20, 0));
    blocked.runUntil(() -> !blocked.events(RouteBlocked.class).isEmpty());

    assertThat(blocked.events(CommandReported.class))
        .filteredOn(report -> report.outcome() == CommandReported.Outcome.FAILED)
        .isNotEmpty()
        .allSatisfy(
            report -> {
              assertThat(report.detail()).endsWith("the way is blocked");
              assertThat(report.at().x()).isCloseTo(19, within(0.2));
            });
    blocked.complete();
    assertThat(blocked.waived()).isEmpty();
  }

  @Test
  void aVehicleAwayFromItsDeclaredPlaceIsSentNoRouteFromThere() {
    bed.inject(Injection.Kind.CARRY, "r1", null, new Point(18, 8));
    bed.complete();

    assertThat(nodes(bed.messages("r1", Address.ORDER).get(0), true)).startsWith("n1");
    assertThat(bed.waived()).isEmpty();
  }

  @Test
  void chargingUsesTheStandardsActions() {
    TestBed shift =
        new TestBed(
            TestBed.example("shift")
                .replace("open: true", "")
                .replaceAll("chargeTime: 40[^}]*", "chargeTime: 40, level: 0.15"));
    shift.complete();

    String robot =
        shift.events(ChargeEnded.class).stream()
            .filter(ChargeEnded::full)
            .findFirst()
            .orElseThrow()
            .robot();
    assertThat(shift.messages(robot, Address.ORDER))
        .anyMatch(
            order -> order.at("/nodes/0/actions/0/actionType").asText().equals("startCharging"));
    assertThat(shift.messages(robot, Address.STATE))
        .anyMatch(state -> state.at("/batteryState/batteryCharge").asDouble() >= 99);
  }

  /** Lost messages, pauses, reboots, new gateways and a broker that is down, in any mix. */
  @ParameterizedTest
  @MethodSource("seeds")
  void nothingIsDoneTwiceAndNoVehiclesTouch(int seed) {
    Random random = new Random(seed);
    TestBed flight =
        new TestBed(TestBed.deliveries(List.of("2.0.0", "2.1.0", "3.0.0").get(seed % 3)));
    double loss = 0.2 * random.nextDouble();
    flight.broker.loses = () -> random.nextDouble() < loss;
    while (flight.status() != Status.COMPLETED) {
      int event = flight.now < 100 ? random.nextInt(8) : -1;
      switch (event) {
        case 0, 1 -> flight.startGateway();
        case 2, 3 -> flight.act(OperatorActed.Action.PAUSE);
        case 4 -> flight.broker.setUp(false);
        default -> {}
      }
      double until = flight.now + 4 * random.nextDouble() * random.nextDouble();
      flight.runUntil(
          () -> {
            if (flight.places.size() == 2) {
              assertThat(flight.places.get("r1").distanceTo(flight.places.get("r2")))
                  .as("at %s s", flight.now)
                  .isGreaterThanOrEqualTo(1.2);
            }
            return flight.now > until;
          });
      if (event == 4) {
        flight.broker.setUp(true);
      } else if (event != 2 && flight.status() == Status.PAUSED) {
        flight.act(OperatorActed.Action.RESUME);
      }
    }

    assertThat(flight.actionsFinished()).containsExactlyInAnyOrderElementsOf(TASKS);
    assertThat(flight.events(CommandAbandoned.class)).isEmpty();
    assertThat(flight.events(HealthChanged.class)).isEmpty();
    assertThat(flight.events(CommandReported.class))
        .filteredOn(report -> report.outcome() == CommandReported.Outcome.FAILED)
        .isEmpty();
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("regroup.seeds", 60));
  }
}
