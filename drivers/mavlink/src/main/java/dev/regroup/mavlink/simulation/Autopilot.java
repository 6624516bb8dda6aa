package dev.regroup.mavlink.simulation;

import dev.regroup.drone.DroneSetup;
import dev.regroup.drone.PayloadCommand;
import dev.regroup.drone.Sensor;
import dev.regroup.mavlink.vehicle.Firmware;
import dev.regroup.mavlink.vehicle.TangentPlane;
import dev.regroup.mavlink.wire.Endpoint;
import dev.regroup.mavlink.wire.Frames;
import io.dronefleet.mavlink.common.CommandAck;
import io.dronefleet.mavlink.common.CommandInt;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.ExtendedSysState;
import io.dronefleet.mavlink.common.GlobalPositionInt;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.MavFrame;
import io.dronefleet.mavlink.common.MavLandedState;
import io.dronefleet.mavlink.common.MavResult;
import io.dronefleet.mavlink.common.MavSysStatusSensor;
import io.dronefleet.mavlink.common.SysStatus;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavAutopilot;
import io.dronefleet.mavlink.minimal.MavModeFlag;
import io.dronefleet.mavlink.minimal.MavState;
import io.dronefleet.mavlink.minimal.MavType;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import io.dronefleet.mavlink.util.EnumValue;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * A simulated vehicle as seen over MAVLink. It knows only the frames that reach it, and sends
 * nothing but heartbeats until it is asked. Odd system ids act as ArduCopter and even ones as PX4;
 * every fourth speaks version 1 unless it has a key.
 */
final class Autopilot implements AutoCloseable {
  /** Metres above sea level, where the mission does not say. */
  private static final double USUAL_GROUND = 100;

  private static final int ALL_SENSORS = Integer.MAX_VALUE;

  /**
   * How it is at one moment.
   *
   * @param pace the share of its speed that it makes
   * @param deaf whether it ignores commands
   */
  record Condition(boolean silent, boolean deaf, Set<Sensor> failed, double battery, double pace) {
    static final Condition WELL = new Condition(false, false, Set.of(), 1, 1);
  }

  private static final class Schedule {
    double interval = Double.POSITIVE_INFINITY;
    double nextAt = Double.POSITIVE_INFINITY;
  }

  private final int system;
  private final Firmware firmware;
  private final TangentPlane plane;
  private final double ground;
  private final PointMass body;
  private final FlightController controller;
  private final Endpoint endpoint;
  private final InetSocketAddress gateway;
  private final Map<Integer, Schedule> streams = new TreeMap<>();
  private double now;

  Autopilot(
      int system,
      DroneSetup.Origin origin,
      PointMass body,
      Endpoint endpoint,
      InetSocketAddress gateway,
      double now) {
    this.system = system;
    this.body = body;
    this.endpoint = endpoint;
    this.gateway = gateway;
    this.now = now;
    firmware = system % 2 == 0 ? Firmware.PX4 : Firmware.ARDUCOPTER;
    plane = new TangentPlane(origin);
    ground = Objects.requireNonNullElse(origin.altitude(), USUAL_GROUND);
    controller = new FlightController(firmware, body, ground);
    stream(Frames.idOf(Heartbeat.class), 1);
  }

  FlightController controller() {
    return controller;
  }

  /** A silent one does nothing at all, and hangs where it is. */
  void advance(double time, Condition condition) {
    double seconds = time - now;
    now = time;
    endpoint.poll(
        (frame, from) -> {
          if (!condition.silent() && !condition.deaf()) {
            take(frame);
          }
        });
    if (condition.silent()) {
      return;
    }
    controller.fly(seconds, condition.pace());
    streams.forEach(
        (id, schedule) -> {
          if (now >= schedule.nextAt) {
            schedule.nextAt = Math.max(now, schedule.nextAt + schedule.interval);
            message(id, condition).ifPresent(this::send);
          }
        });
  }

  private void take(MavlinkPacket frame) {
    Frames.read(frame, CommandLong.class)
        .filter(command -> command.targetSystem() == system)
        .ifPresent(command -> acknowledge(frame, command.command(), obey(command)));
    Frames.read(frame, CommandInt.class)
        .filter(command -> command.targetSystem() == system)
        .ifPresent(command -> acknowledge(frame, command.command(), obey(command)));
  }

  private MavResult obey(CommandLong command) {
    MavCmd kind = command.command().entry();
    if (Arrays.stream(PayloadCommand.values())
        .anyMatch(payload -> payload.id() == command.command().value())) {
      return MavResult.MAV_RESULT_ACCEPTED;
    } else if (kind == MavCmd.MAV_CMD_SET_MESSAGE_INTERVAL) {
      stream((int) command.param1(), command.param2() / 1e6);
      return MavResult.MAV_RESULT_ACCEPTED;
    }
    double[] parameters = {
      command.param1(),
      command.param2(),
      command.param3(),
      command.param4(),
      command.param5(),
      command.param6(),
      command.param7()
    };
    return kind == null ? MavResult.MAV_RESULT_UNSUPPORTED : controller.obey(kind, parameters);
  }

  private MavResult obey(CommandInt command) {
    if (command.command().entry() != MavCmd.MAV_CMD_DO_REPOSITION
        || command.frame().entry() != MavFrame.MAV_FRAME_GLOBAL) {
      return MavResult.MAV_RESULT_UNSUPPORTED;
    }
    return controller.reposition(
        plane.pointOf(command.x(), command.y()),
        command.z(),
        command.param1(),
        command.param2() == 1);
  }

  private void acknowledge(MavlinkPacket frame, EnumValue<MavCmd> command, MavResult result) {
    send(
        CommandAck.builder()
            .command(command)
            .result(result)
            .targetSystem(frame.getSystemId())
            .targetComponent(frame.getComponentId())
            .build());
  }

  private void stream(int id, double interval) {
    Schedule schedule = streams.computeIfAbsent(id, unused -> new Schedule());
    schedule.interval = interval;
    schedule.nextAt = now;
  }

  private Optional<Object> message(int id, Condition condition) {
    if (id == Frames.idOf(Heartbeat.class)) {
      return Optional.of(heartbeat());
    } else if (id == Frames.idOf(GlobalPositionInt.class)) {
      return Optional.of(position());
    } else if (id == Frames.idOf(SysStatus.class)) {
      return Optional.of(status(condition));
    } else if (id == Frames.idOf(ExtendedSysState.class)) {
      MavLandedState state =
          controller.airborne()
              ? MavLandedState.MAV_LANDED_STATE_IN_AIR
              : MavLandedState.MAV_LANDED_STATE_ON_GROUND;
      return Optional.of(ExtendedSysState.builder().landedState(state).build());
    }
    return Optional.empty();
  }

  private Heartbeat heartbeat() {
    int flags =
        EnumValue.of(MavModeFlag.MAV_MODE_FLAG_CUSTOM_MODE_ENABLED).value()
            | (controller.armed()
                ? EnumValue.of(MavModeFlag.MAV_MODE_FLAG_SAFETY_ARMED).value()
                : 0);
    return Heartbeat.builder()
        .type(MavType.MAV_TYPE_QUADROTOR)
        .autopilot(
            firmware == Firmware.PX4
                ? MavAutopilot.MAV_AUTOPILOT_PX4
                : MavAutopilot.MAV_AUTOPILOT_ARDUPILOTMEGA)
        .baseMode(EnumValue.<MavModeFlag>create(flags))
        .customMode(controller.mode())
        .systemStatus(controller.armed() ? MavState.MAV_STATE_ACTIVE : MavState.MAV_STATE_STANDBY)
        .mavlinkVersion(3)
        .build();
  }

  private GlobalPositionInt position() {
    TangentPlane.Coordinates place = plane.coordinatesOf(body.at());
    return GlobalPositionInt.builder()
        .timeBootMs(Math.round(now * 1000))
        .lat(place.latitude())
        .lon(place.longitude())
        .alt((int) Math.round((ground + body.height()) * 1000))
        .relativeAlt((int) Math.round(body.height() * 1000))
        .vx((int) Math.round(body.velocity().y() * 100))
        .vy((int) Math.round(body.velocity().x() * 100))
        .build();
  }

  private static SysStatus status(Condition condition) {
    int failed = condition.failed().stream().mapToInt(Sensor::bit).sum();
    return SysStatus.builder()
        .onboardControlSensorsPresent(EnumValue.<MavSysStatusSensor>create(ALL_SENSORS))
        .onboardControlSensorsEnabled(EnumValue.<MavSysStatusSensor>create(ALL_SENSORS))
        .onboardControlSensorsHealth(EnumValue.<MavSysStatusSensor>create(ALL_SENSORS & ~failed))
        .batteryRemaining((int) Math.round(condition.battery() * 100))
        .build();
  }

  private void send(Object message) {
    endpoint.send(message, system % 4 != 3, gateway);
  }

  @Override
  public void close() {
    endpoint.close();
  }
}
