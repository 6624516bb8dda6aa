package dev.regroup.mavlink.simulation;

import static java.util.Objects.requireNonNull;

import dev.regroup.driver.Fleet;
import dev.regroup.driver.FleetContext;
import dev.regroup.driver.Injection;
import dev.regroup.driver.SkillReport;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.MissionEvent;
import dev.regroup.mavlink.driver.DroneFleet;
import dev.regroup.mavlink.driver.LinkRegistry;
import dev.regroup.mavlink.driver.MavlinkSettings;
import dev.regroup.mavlink.section.DroneSetup;
import dev.regroup.mavlink.wire.Endpoint;
import dev.regroup.mavlink.wire.LinkCounters;
import dev.regroup.mavlink.wire.Transport;
import dev.regroup.mavlink.wire.UdpTransport;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Workspace;
import dev.regroup.simulation.FaultInjector;
import dev.regroup.simulation.RobotFaults;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One mission's simulated autopilots, and the real driver's fleet that flies them. Both run on the
 * mission's clock, which this keeps. Faults are done to the autopilots, and reach the fleet only as
 * frames.
 */
final class SimulatedDroneFleet implements Fleet, FaultInjector.Listener {
  /** Seconds of the mission between two looks at everything. */
  static final double STEP = 0.05;

  /** One call takes so long at most. A fleet that cannot keep up runs slower than asked. */
  private static final Duration LONGEST_TICK = Duration.ofMillis(50);

  private static final InetSocketAddress ANY_LOOPBACK_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  /** What the vehicles receive is not the gateway's to count. */
  private static final LinkCounters UNCOUNTED =
      new LinkCounters((name, description, tags) -> amount -> {}, "");

  private final FleetContext context;
  private final MavlinkSettings settings;
  private final SimulatedSetup simulated;
  private final LinkRegistry links;
  private final DroneFleet drones;
  private final FaultInjector faults;
  private final Map<String, Autopilot> autopilots = new LinkedHashMap<>();
  private final List<String> switchedOff = new ArrayList<>();
  private final Set<String> droppingCommands = new HashSet<>();

  private final Map<String, Robot> robots = new HashMap<>();
  private final Map<String, SimulatedBattery> batteries = new HashMap<>();
  private boolean started;
  private double now;
  private long dueAt;

  SimulatedDroneFleet(FleetContext context, MavlinkSettings settings) {
    this.context = context;
    this.settings = settings;
    simulated = new SimulatedSetup(context.file());
    links =
        new LinkRegistry(
            wanted -> new UdpTransport(ANY_LOOPBACK_PORT),
            settings::newSigning,
            link -> "simulated");
    drones = new DroneFleet(context, simulated.setup(), settings.mayArm(), links, () -> now);
    faults = new FaultInjector(context.file().mission(), this);
  }

  @Override
  public void joined(Robot robot, RobotFaults itsFaults) {
    simulated.add(robot);
    robots.put(robot.name(), robot);
    if (robot.speed() > 0) {
      switchedOff.add(robot.name());
    }
  }

  /**
   * A drone that was given up for ignoring its commands gets no more, so it cannot show itself
   * well.
   */
  @Override
  public void changed(String robot, List<String> lost, List<String> restored, boolean injected) {
    if (faults.of(robot).dropsCommands()) {
      droppingCommands.add(robot);
    } else if (droppingCommands.remove(robot) && started) {
      context
          .uplink()
          .skills(new SkillReport(robot, now, List.of(), faults.of(robot).kept(), null, injected));
    }
  }

  @Override
  public void apply(MissionEvent event) {
    catchUp(event.time());
    faults.apply(event);
    drones.apply(event);
    if (started) {
      switchOn(false);
    }
  }

  @Override
  public void inject(Injection injection) {
    catchUp(injection.time());
    faults.inject(injection, now);
  }

  /** Until the start, the history sets the clock. */
  private void catchUp(double time) {
    if (!started) {
      now = Math.max(now, time);
      faults.advanceTo(now);
    }
  }

  /** After a crash of the gateway, the drones are found in the air. */
  @Override
  public void start(double time, List<CommandIssued> unfinished) {
    catchUp(time);
    started = true;
    boolean airborne = drones.underWay();
    drones.start(time, unfinished);
    switchOn(airborne);

    dueAt = System.nanoTime();
  }

  private void switchOn(boolean airborne) {
    switchedOff.forEach(robot -> autopilots.put(robot, newAutopilot(robot, airborne)));
    switchedOff.clear();
  }

  private Autopilot newAutopilot(String robot, boolean airborne) {
    DroneSetup.Drone drone = requireNonNull(simulated.setup().drones().get(robot));
    long seed = 1000L * context.file().mission().id().hashCode() + autopilots.size();
    Transport radio;
    try {
      radio = new LossyTransport(new UdpTransport(ANY_LOOPBACK_PORT), settings.packetLoss(), seed);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot open a port for a simulated autopilot: " + e.getMessage(), e);
    }
    PointMass body = new PointMass(faults.position(robot), airborne ? drone.altitude() : 0);
    Workspace workspace = context.file().mission().workspace();
    batteries.put(
        robot,
        new SimulatedBattery(
            requireNonNull(robots.get(robot)).battery(),
            faults.level(robot),
            workspace.chargers().stream().map(workspace::region).toList(),
            context.tolerance(),
            body));
    Autopilot autopilot =
        new Autopilot(
            drone.system(),
            simulated.setup().origin(),
            body,
            new Endpoint(radio, drone.system(), 1, settings.newSigning().orElse(null), UNCOUNTED),
            links.addressOf(drone.link()),
            now);
    if (airborne) {
      autopilot.controller().startInFlight();
    }
    return autopilot;
  }

  @Override
  public void obey(CommandIssued command) {

    drones.obey(command);
  }

  @Override
  public Duration tick() {
    long began = System.nanoTime();
    dueAt = Math.max(dueAt, began - LONGEST_TICK.toNanos());
    while (dueAt <= began && System.nanoTime() - began < LONGEST_TICK.toNanos()) {
      step();
      dueAt += (long) (STEP / context.speed() * 1e9);
    }
    return Duration.ofMillis(Math.max(1, (dueAt - System.nanoTime()) / 1_000_000));
  }

  private void step() {
    now += STEP;
    faults.advanceTo(now);
    autopilots.forEach(
        (robot, autopilot) -> {
          // Unless the gateway may arm it, a simulated pilot does.
          if (!settings.mayArm() && drones.isToFly(robot) && !autopilot.controller().armed()) {
            autopilot.controller().handOver();
          }
          autopilot.advance(now, conditionOf(robot));
        });
    if (drones.advance()) {
      context.uplink().pulse(now, faults.script());
    }
  }

  private Autopilot.Condition conditionOf(String name) {
    RobotFaults robot = faults.of(name);
    double pace = robot.lost().contains(Robot.MOVE) ? 0 : robot.pace();
    return new Autopilot.Condition(
        robot.silent()
            ? Set.of(Autopilot.Trouble.SILENT)
            : robot.dropsCommands() ? Set.of(Autopilot.Trouble.DEAF) : Set.of(),
        simulated.sensorsOf(robot.failing(now)),
        requireNonNull(batteries.get(name)).levelAfter(STEP, robot),
        pace < 1 ? pace * requireNonNull(robots.get(name)).speed() : Double.POSITIVE_INFINITY);
  }

  /** A drone that a fault has silenced or deafened was meant to be beyond reach. */
  @Override
  public List<String> leftUnsafe() {
    return drones.leftUnsafe(
        robot -> !faults.of(robot).silent() && !faults.of(robot).dropsCommands());
  }

  @Override
  public boolean finished() {
    return drones.finished();
  }

  @Override
  public void close() {
    drones.close();
    autopilots.values().forEach(Autopilot::close);
  }
}
