package dev.regroup.mavlink.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.driver.FleetContext;
import dev.regroup.driver.Metrics;
import dev.regroup.driver.StatusReport.Acknowledgement;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported.Outcome;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Order;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RuleChange;
import dev.regroup.event.Step;
import dev.regroup.geometry.Point;
import dev.regroup.mavlink.driver.DroneFleet;
import dev.regroup.mavlink.driver.LinkRegistry;
import dev.regroup.mavlink.section.DroneReader;
import dev.regroup.mavlink.section.DroneSetup;
import dev.regroup.mavlink.wire.Endpoint;
import dev.regroup.mavlink.wire.Frames;
import dev.regroup.mavlink.wire.LinkCounters;
import dev.regroup.mavlink.wire.Sender;
import dev.regroup.mavlink.wire.Transport;
import dev.regroup.mission.Mission;
import dev.regroup.reading.MissionFile;
import dev.regroup.reading.MissionReader;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** The real driver and simulated autopilots in virtual time, with a tap on each radio. */
final class TestBed {
  static final String MISSION =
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
            start: {command: DO_SET_SERVO, parameters: [9, 1900], component: 100}
            stop: {command: DO_SET_SERVO, parameters: [9, 1100], component: 100}
      """;

  static final Point SITE = new Point(20, 20);
  static final Point CORNER = new Point(10, 10);
  static final Point FAR = new Point(38, 38);
  static final Order.Work WORK = new Order.Work(0, "treat", "spray", 0, 4);
  static final Autopilot.Condition SILENT = Autopilot.Condition.of(Autopilot.Trouble.SILENT);

  /** Commands that only ask for something. */
  static final List<MavCmd> QUESTIONS =
      Arrays.asList(
          MavCmd.MAV_CMD_SET_MESSAGE_INTERVAL,
          MavCmd.MAV_CMD_REQUEST_MESSAGE,
          MavCmd.MAV_CMD_RUN_PREARM_CHECKS);

  static final Metrics UNCOUNTED = (name, description, tags) -> amount -> {};

  /** One drone, and what a test may do to it. */
  static final class Vehicle {
    PointMass body;
    Autopilot autopilot;
    Autopilot.Condition condition = Autopilot.Condition.WELL;
    final List<MavCmd> commands = new ArrayList<>();

    /** The ids of all messages that have reached it. */
    final List<Integer> received = new ArrayList<>();

    /**
     * Takes each frame that the vehicle sends, and gives a message to send instead, or null to lose
     * it.
     */
    Function<MavlinkPacket, Object> tampering = frame -> frame;
  }

  final MemoryNetwork network = new MemoryNetwork();
  final RecordingUplink reports = new RecordingUplink();
  final Map<String, Vehicle> vehicles = new LinkedHashMap<>();
  final List<MissionEvent> history = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  final Mission mission;
  DroneFleet fleet;
  double now = 100;

  /** Whether another ground station's heartbeats keep the link-loss failsafes from acting. */
  boolean otherStation;

  /** The least distance so far between two drones in the air. */
  double closest = Double.POSITIVE_INFINITY;

  private final MissionFile file;
  private final DroneSetup setup;
  private final LinkCounters counters = new LinkCounters(UNCOUNTED, "test");
  private final Map<String, Double> bootedAt = new HashMap<>();
  private final boolean mayArm;
  private LinkRegistry registry;
  private boolean running = true;
  private long commands;
  private int revisions;

  TestBed(String text, boolean mayArm) {
    file = MissionReader.read("m.yaml", text);
    mission = file.mission();
    setup = file.section(DroneReader.class).orElseThrow();
    this.mayArm = mayArm;
    fleet = newFleet();
    fleet.start(0, List.of());
    mission.robots().forEach((name, robot) -> switchOn(name, robot.at()));
  }

  /** That of another gateway. */
  DroneFleet newFleet() {
    registry = new LinkRegistry(network, Optional::empty, String::valueOf);
    return laterFleet(0);
  }

  /** That of a mission in the same gateway. */
  DroneFleet laterFleet(long submittedAt) {
    return new DroneFleet(
        new FleetContext("m", file, 1, 0.5, reports, UNCOUNTED, warnings::add, submittedAt, 0.15),
        setup,
        mayArm,
        registry,
        () -> now);
  }

  /** Also in place of the autopilot that was there, with a boot time that starts over. */
  Vehicle switchOn(String name, Point at) {
    DroneSetup.Drone drone = setup.drones().get(name);
    InetSocketAddress link = new InetSocketAddress(drone.link().address(), drone.link().port());
    Vehicle vehicle = new Vehicle();
    vehicle.body = new PointMass(at, 0);
    try {
      Transport radio =
          network.bind(
              drone.link().listens()
                  ? new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)
                  : link);
      Tap tap = new Tap(radio, vehicle, drone.link().listens() ? link : null);
      vehicle.autopilot =
          new Autopilot(
              drone.system(),
              setup.origin(),
              vehicle.body,
              new Endpoint(tap, drone.system(), 1, null, counters),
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
    CommandIssued command = new CommandIssued(now, ++commands, robot, 0, order);
    tell(command);
    fleet.obey(command);
    return commands;
  }

  long move(String robot, Point... route) {
    return order(robot, new Order.Move(commands, List.of(route), mission.robot(robot).speed()));
  }

  void tell(MissionEvent event) {
    history.add(event);
    fleet.apply(event);
  }

  void pass(double seconds) {
    double end = now + seconds;
    until(() -> now >= end);
  }

  void until(BooleanSupplier condition) {
    for (double deadline = now + 200; !condition.getAsBoolean(); now += SimulatedDroneFleet.STEP) {
      assertThat(now).as("the time, with these answers: %s", reports.endings).isLessThan(deadline);
      vehicles.forEach(
          (name, vehicle) ->
              vehicle.autopilot.advance(now - bootedAt.get(name), vehicle.condition));
      if (otherStation) {
        vehicles.values().forEach(vehicle -> vehicle.autopilot.controller().heartbeatCame());
      }
      if (running) {
        fleet.advance();
      }
      List<PointMass> flying =
          vehicles.values().stream()
              .map(vehicle -> vehicle.body)
              .filter(body -> body.height() > 0)
              .toList();
      for (int i = 0; i < flying.size(); i++) {
        for (PointMass other : flying.subList(0, i)) {
          PointMass body = flying.get(i);
          closest =
              Math.min(
                  closest,
                  Math.hypot(body.at().distanceTo(other.at()), body.height() - other.height()));
        }
      }
    }
  }

  void awaitDone(long command) {
    assertThat(awaitEnd(command).outcome())
        .as(reports.endings.get(command).detail())
        .isEqualTo(Outcome.DONE);
  }

  String awaitFailure(long command) {
    assertThat(awaitEnd(command).outcome()).isEqualTo(Outcome.FAILED);
    return reports.endings.get(command).detail();
  }

  private Acknowledgement awaitEnd(long command) {
    until(() -> reports.endings.containsKey(command));
    return reports.endings.get(command);
  }

  Point home(String name) {
    return mission.robot(name).at();
  }

  /** Its move is command 1. */
  Vehicle underWay(String name) {
    Vehicle vehicle = vehicles.get(name);
    move(name, home(name), FAR);
    until(() -> vehicle.body.at().distanceTo(home(name)) > 5);
    return vehicle;
  }

  Vehicle atTheSite(String name) {
    awaitDone(move(name, home(name), CORNER, SITE));
    return vehicles.get(name);
  }

  /** The gateway dies, and after so many seconds another takes up its history. */
  void restartAfter(double seconds, CommandIssued... unfinished) {
    fleet.close();
    freeze(seconds);
    fleet = newFleet();
    history.forEach(fleet::apply);
    if (history.stream().anyMatch(MissionEnded.class::isInstance)) {
      assertThat(fleet.startAfterEnd()).isTrue();
    } else {
      fleet.start(0, List.of(unfinished));
    }
  }

  /** Only the drones go on. */
  void freeze(double seconds) {
    running = false;
    pass(seconds);
    running = true;
  }

  /** A revision that has work for these drones only. */
  void plan(String... robots) {
    List<Step> steps =
        Arrays.stream(robots)
            .map(
                robot ->
                    new Step(
                        List.of(robots).indexOf(robot),
                        Map.of("treat", robot),
                        List.of(),
                        List.of(),
                        0,
                        true,
                        false,
                        RuleChange.NONE,
                        List.of()))
            .toList();
    tell(
        new Reassignment(
            now,
            revisions++,
            0,
            0.0,
            true,
            null,
            true,
            steps,
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            Map.of(),
            List.of(),
            List.of()));
  }

  /** Changes each message of one type that the vehicle sends; null loses it. */
  static <T> void tamper(Vehicle vehicle, Class<T> type, Function<T, Object> change) {
    Function<MavlinkPacket, Object> before = vehicle.tampering;
    vehicle.tampering =
        frame ->
            frame.getMessageId() == Frames.idOf(type)
                ? change.apply(Frames.read(frame, type).orElseThrow())
                : before.apply(frame);
  }

  void end() {
    tell(new MissionEnded(0, false));
    until(() -> fleet.finished());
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
        vehicle.received.add(frame.getMessageId());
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
