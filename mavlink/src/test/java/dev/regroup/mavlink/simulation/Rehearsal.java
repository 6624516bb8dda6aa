package dev.regroup.mavlink.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.avro.Acknowledgement;
import dev.regroup.avro.OutcomeData;
import dev.regroup.drone.DroneSetup;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Order;
import dev.regroup.geometry.Point;
import dev.regroup.mavlink.driver.Squadron;
import dev.regroup.mavlink.driver.Switchboard;
import dev.regroup.mavlink.wire.Endpoint;
import dev.regroup.mavlink.wire.Frames;
import dev.regroup.mavlink.wire.Sender;
import dev.regroup.mavlink.wire.Traffic;
import dev.regroup.mavlink.wire.Transport;
import dev.regroup.mission.Mission;
import dev.regroup.reading.MissionFile;
import dev.regroup.reading.MissionReader;
import dev.regroup.schemas.driver.Uplink;
import dev.regroup.schemas.log.Entry;
import io.dronefleet.mavlink.common.CommandInt;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** The real driver and simulated autopilots in virtual time, with a tap on each radio. */
final class Rehearsal {
  /** One drone, and what a test may do to it. */
  static final class Vehicle {
    Body body;
    Autopilot autopilot;
    Autopilot.Condition condition = Autopilot.Condition.WELL;
    final List<MavCmd> commands = new ArrayList<>();

    /**
     * Takes each frame that the vehicle sends, and gives a message to send instead, or null to lose
     * it.
     */
    Function<MavlinkPacket, Object> tampering = frame -> frame;
  }

  final Ether ether = new Ether();
  final Inbox inbox = new Inbox();
  final Map<String, Vehicle> vehicles = new LinkedHashMap<>();
  final List<Entry> history = new ArrayList<>();
  final Mission mission;
  Squadron squadron;
  double now = 100;

  /** The least distance so far between two drones in the air. */
  double closest = Double.POSITIVE_INFINITY;

  private final DroneSetup setup;
  private final Traffic traffic = new Traffic(new SimpleMeterRegistry(), "test");
  private final Map<String, Double> bootedAt = new HashMap<>();
  private final boolean mayArm;
  private long commands;

  Rehearsal(String text, boolean mayArm) {
    MissionFile file = MissionReader.read("m.yaml", text);
    mission = file.mission();
    setup = file.drones().orElseThrow();
    this.mayArm = mayArm;
    squadron = newSquadron();
    squadron.start();
    mission.robots().forEach((name, robot) -> switchOn(name, robot.at()));
  }

  Squadron newSquadron() {
    return new Squadron(
        mission,
        setup,
        0.5,
        mayArm,
        new Switchboard(ether, Optional::empty, link -> traffic),
        new Uplink("m", inbox));
  }

  /** Also in place of the autopilot that was there, with a boot time that starts over. */
  Vehicle switchOn(String name, Point at) {
    DroneSetup.Drone drone = setup.drones().get(name);
    InetSocketAddress link = new InetSocketAddress(drone.link().address(), drone.link().port());
    Vehicle vehicle = new Vehicle();
    vehicle.body = new Body(at, 0);
    try {
      Transport radio =
          ether.bind(
              drone.link().listens()
                  ? new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)
                  : link);
      Tap tap = new Tap(radio, vehicle, drone.link().listens() ? link : null);
      vehicle.autopilot =
          new Autopilot(
              drone.system(),
              setup.origin(),
              vehicle.body,
              new Endpoint(tap, drone.system(), 1, null, traffic),
              link,
              0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    bootedAt.put(name, now);
    vehicles.put(name, vehicle);
    return vehicle;
  }

  long order(String robot, Order order) {
    tell(new CommandIssued(now, ++commands, robot, 0, order));
    return commands;
  }

  long move(String robot, Point... route) {
    return order(robot, new Order.Move(commands, List.of(route), mission.robot(robot).speed()));
  }

  void tell(MissionEvent event) {
    history.add(new Entry.Happened(event));
    squadron.follow(new Entry.Happened(event));
  }

  void pass(double seconds) {
    double end = now + seconds;
    until(() -> now >= end);
  }

  void until(BooleanSupplier condition) {
    for (double deadline = now + 200; !condition.getAsBoolean(); now += Airfield.STEP) {
      assertThat(now).as("the time, with these words: %s", inbox.endings).isLessThan(deadline);
      vehicles.forEach(
          (name, vehicle) ->
              vehicle.autopilot.advance(now - bootedAt.get(name), vehicle.condition));
      squadron.advance(now);
      List<Body> flying =
          vehicles.values().stream()
              .map(vehicle -> vehicle.body)
              .filter(body -> body.height() > 0)
              .toList();
      for (int i = 0; i < flying.size(); i++) {
        for (Body other : flying.subList(0, i)) {
          Body body = flying.get(i);
          closest =
              Math.min(
                  closest,
                  Math.hypot(body.at().distanceTo(other.at()), body.height() - other.height()));
        }
      }
    }
  }

  void awaitDone(long command) {
    assertThat(awaitEnd(command).getOutcome())
        .as(inbox.endings.get(command).getDetail())
        .isEqualTo(OutcomeData.DONE);
  }

  String awaitFailure(long command) {
    assertThat(awaitEnd(command).getOutcome()).isEqualTo(OutcomeData.FAILED);
    return inbox.endings.get(command).getDetail();
  }

  private Acknowledgement awaitEnd(long command) {
    until(() -> inbox.endings.containsKey(command));
    return inbox.endings.get(command);
  }

  /** A vehicle that is not told where the gateway is answers whoever spoke to it. */
  private static final class Tap implements Transport {
    private final Transport radio;
    private final Vehicle vehicle;
    private InetSocketAddress gateway;

    Tap(Transport radio, Vehicle vehicle, InetSocketAddress gateway) {
      this.radio = radio;
      this.vehicle = vehicle;
      this.gateway = gateway;
    }

    @Override
    public InetSocketAddress address() {
      return radio.address();
    }

    @Override
    public Datagram receive() {
      Datagram datagram = radio.receive();
      if (datagram != null) {
        gateway = datagram.from();
        MavlinkPacket frame = Frames.parse(datagram.bytes(), 0, datagram.bytes().length);
        Frames.read(frame, CommandLong.class)
            .ifPresent(command -> vehicle.commands.add(command.command().entry()));
        Frames.read(frame, CommandInt.class)
            .ifPresent(command -> vehicle.commands.add(command.command().entry()));
      }
      return datagram;
    }

    @Override
    public void send(byte[] bytes, InetSocketAddress to) {
      MavlinkPacket frame = Frames.parse(bytes, 0, bytes.length);
      Object sent = vehicle.tampering.apply(frame);
      if (sent != null && gateway != null) {
        radio.send(
            sent instanceof MavlinkPacket
                ? bytes
                : new Sender(frame.getSystemId(), 1, null).frame(sent, true),
            gateway);
      }
    }

    @Override
    public void close() {
      radio.close();
    }
  }
}
