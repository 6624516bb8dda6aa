package dev.regroup.vda5050.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.driver.Injection;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Battery;
import dev.regroup.mission.Charger;
import dev.regroup.mission.Robot;
import dev.regroup.simulation.RobotFaults;
import dev.regroup.vda5050.protocol.Action;
import dev.regroup.vda5050.protocol.Address;
import dev.regroup.vda5050.protocol.MessageWriter;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle that speaks VDA 5050, with its faults. It does the actions of an order's first node.
 */
final class SimulatedAgv {
  private static final double STATE_EVERY = 30;
  private static final double VISUALIZATION_EVERY = 0.5;

  private final Robot robot;
  private final RobotFaults faults;
  private final BiConsumer<String, ObjectNode> publish;
  private final MessageWriter writer;
  private final Battery battery;
  private final AgvState state;

  private @Nullable JsonNode action;
  private double secondsLeft;
  private boolean changed;
  private boolean online = true;

  private double stateAt;
  private double shownAt;

  SimulatedAgv(
      Robot robot, Address address, RobotFaults faults, BiConsumer<String, ObjectNode> publish) {
    this.robot = robot;
    this.faults = faults;
    this.publish = publish;
    writer = new MessageWriter(address);
    battery = Objects.requireNonNullElse(robot.battery(), Battery.UNDECLARED);
    state = new AgvState(address.isVersion3(), robot.at(), battery.level());
  }

  void switchOn(Point at, double level) {
    state.at = at;
    state.level = level;
  }

  /** It is carried, or it reboots. */
  void strike(Injection injection) {
    if (injection.at() != null) {
      state.at = injection.at();
      cancel();
    } else {
      action = null;
      state.reboot();
    }
    changed = true;
  }

  void receive(String topic, JsonNode message, double now) {
    if (!online || faults.dropsCommands()) {
      return;
    } else if (topic.equals(Address.ORDER)) {
      take(message);
    } else {
      message.path("actions").forEach(this::doAtOnce);
    }
    sendState(now);
  }

  private void take(JsonNode order) {
    if (state.order.has(order)) {
      return;
    }
    Optional<OrderBuffer.Rejection> rejection =
        state.order.take(order, faults.claimed(state.at), action != null);
    if (rejection.isPresent()) {
      state.reject(order.path("orderId").asText(), rejection.get());
    } else if (order.path("orderUpdateId").asInt() == 0) {
      state.beginOrder();
      order.at("/nodes/0/actions").forEach(this::begin);
    }
  }

  private void begin(JsonNode given) {
    if (faults.failsTask(parameter(given, "task").asText(new Charger("").name()))) {
      state.setAction(given, "FAILED", "the work cannot be done");
    } else {
      action = given;
      secondsLeft = parameter(given, "duration").asDouble();
      state.setAction(given, "RUNNING", "");
    }
  }

  private static JsonNode parameter(JsonNode given, String key) {
    return given
        .path("actionParameters")
        .valueStream()
        .filter(one -> one.path("key").asText().equals(key))
        .findFirst()
        .map(one -> one.path("value"))
        .orElse(given.path(key));
  }

  private void doAtOnce(JsonNode instant) {
    boolean done = true;
    switch (instant.path("actionType").asText()) {
      case Action.CANCEL_ORDER -> done = cancel();
      case Action.START_PAUSE -> state.paused = true;
      case Action.STOP_PAUSE -> state.paused = false;
      case Action.STOP_CHARGING -> state.charging = false;
      case Action.CLEAR_INSTANT_ACTIONS -> state.instantActions.removeAll();
      case Action.STATE_REQUEST -> {}
      default -> done = false;
    }
    state.driving &= !state.paused && !state.order.ahead.isEmpty();
    state.addInstantAction(instant, done);
  }

  private boolean cancel() {
    boolean hadOrder = action != null || !state.order.ahead.isEmpty();
    if (action != null) {
      state.setAction(action, "FAILED", "cancelled");
      action = null;
    }
    if (hadOrder) {
      state.order.cancel();
    }
    return hadOrder;
  }

  void advance(double seconds, double now) {
    List<String> failing = faults.failing(now);
    changed |= !failing.equals(state.failing);
    state.failing = failing;
    faults
        .takeCharge()
        .ifPresent(
            level -> {
              state.level = level;
              changed = true;
            });
    double active = state.paused ? 0 : seconds * faults.pace();
    drive(failing.contains(Robot.MOVE) ? 0 : active);
    work(active);
    communicate(now);
  }

  private void drive(double seconds) {
    OrderBuffer.Node next = state.order.ahead.peek();
    boolean driving = next != null && next.released() && seconds > 0 && !state.isBlocked();
    changed |= driving != state.driving;
    state.driving = driving;
    if (next == null || !driving) {
      return;
    }
    double left = state.at.distanceTo(next.at());
    double metres = Math.min(left, seconds * Math.min(robot.speed(), next.speed()));
    Point to = metres < left ? state.at.towards(next.at(), metres / left) : next.at();
    if (faults
        .obstruction()
        .filter(block -> block.depth(to) >= 0 && block.depth(to) > block.depth(state.at))
        .isPresent()) {
      state.block();
      changed = true;
      return;
    }
    state.at = to;
    state.level = Math.max(0, state.level - metres / battery.range());
    if (metres == left) {
      state.order.pass(state.order.ahead.remove());
      changed = true;
    }
  }

  private void work(double seconds) {
    secondsLeft -= seconds;
    if (action != null && secondsLeft <= 0 && seconds > 0) {
      state.charging = action.path("actionType").asText().equals(Action.START_CHARGING);
      state.setAction(action, "FINISHED", "");
      action = null;
      changed = true;
    } else if (state.charging) {
      state.level = Math.min(1, state.level + seconds / battery.chargeTime());
      state.charging = state.level < 1;
      changed |= !state.charging;
    }
  }

  /** All vehicles share a connection, so one that falls silent sends its own last will. */
  private void communicate(double now) {
    if (online == faults.silent()) {
      online = !online;
      changed = true;
      publish.accept(
          Address.CONNECTION, state.connection(writer.header(Address.CONNECTION), online));
    }
    if (online && (changed || now - stateAt >= STATE_EVERY)) {
      sendState(now);
    } else if (online && state.driving && now - shownAt >= VISUALIZATION_EVERY) {
      shownAt = now;
      publish.accept(
          Address.VISUALIZATION,
          state.visualization(writer.header(Address.VISUALIZATION), faults.claimed(state.at)));
    }
  }

  private void sendState(double now) {
    changed = false;
    stateAt = now;
    shownAt = now;
    publish.accept(
        Address.STATE, state.write(writer.header(Address.STATE), faults.claimed(state.at)));
  }
}
