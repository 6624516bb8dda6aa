package dev.regroup.mavlink.simulation;

import static java.util.Objects.requireNonNull;

import dev.regroup.avro.HealthReport;
import dev.regroup.avro.Pulse;
import dev.regroup.drone.DroneSetup;
import dev.regroup.event.CommandReported;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.StepFinished;
import dev.regroup.fleet.Ailments;
import dev.regroup.fleet.Dossier;
import dev.regroup.mavlink.driver.MavlinkSettings;
import dev.regroup.mavlink.driver.Squadron;
import dev.regroup.mavlink.driver.Switchboard;
import dev.regroup.mavlink.wire.Endpoint;
import dev.regroup.mavlink.wire.Traffic;
import dev.regroup.mavlink.wire.Transport;
import dev.regroup.mission.Fault;
import dev.regroup.mission.Robot;
import dev.regroup.reading.MissionFile;
import dev.regroup.schemas.driver.Fleet;
import dev.regroup.schemas.driver.Uplink;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Entry.Injection;
import dev.regroup.simulation.FaultScript;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One mission's simulated autopilots, and the squadron that flies them. Both run on the mission's
 * clock, which this keeps. Faults are done to the autopilots, and reach the squadron only as
 * frames.
 */
final class Airfield implements Fleet {
  /** Seconds of the mission between two looks at everything. */
  static final double STEP = 0.05;

  private static final double PULSE_EVERY = 0.2;

  /** One call takes so long at most. A fleet that cannot keep up runs slower than asked. */
  private static final Duration LONGEST_TICK = Duration.ofMillis(50);

  private static final InetSocketAddress ANY_LOOPBACK_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  /** What all airfields of a gateway share. */
  record Facilities(
      MavlinkSettings settings,
      Transport.Network network,
      double packetLoss,
      Traffic atGateway,
      Traffic atVehicles) {}

  private record Member(Robot robot, Ailments ailments, Dossier dossier) {}

  private final Facilities facilities;
  private final Uplink uplink;
  private final Runnable onClose;
  private final double speed;
  private final long seed;
  private final Rigging rigging;
  private final Switchboard switchboard;
  private final Squadron squadron;
  private final FaultScript script;
  private final Map<String, Member> members = new LinkedHashMap<>();
  private final Map<String, Autopilot> autopilots = new LinkedHashMap<>();
  private final Set<Member> scripted = new HashSet<>();
  private final List<Injection> timed = new ArrayList<>();
  private boolean underWay;
  private double now;
  private double pulsedAt = Double.NEGATIVE_INFINITY;
  private long dueAt;
  private long steps;

  Airfield(MissionFile file, double speed, Facilities facilities, Uplink uplink, Runnable onClose) {
    this.facilities = facilities;
    this.uplink = uplink;
    this.onClose = onClose;
    this.speed = speed;
    seed = 1000L * file.mission().id().hashCode();
    MavlinkSettings settings = facilities.settings();
    rigging = new Rigging(file);
    switchboard =
        new Switchboard(
            wanted -> facilities.network().bind(ANY_LOOPBACK_PORT),
            settings::newSigning,
            link -> facilities.atGateway());

    squadron =
        new Squadron(
            file.mission(),
            rigging.setup(),
            settings.tolerance(),
            settings.mayArm(),
            switchboard,
            uplink);
    script = new FaultScript(file.mission().faults());
    file.mission().robots().values().forEach(this::enrol);
  }

  private void enrol(Robot robot) {
    rigging.add(robot);
    members.put(
        robot.name(), new Member(robot, new Ailments(robot.skills()), new Dossier(robot.at())));
  }

  @Override
  public void recall(Entry entry) {
    now = Math.max(now, entry.time());
    underWay |=
        entry instanceof Entry.Happened happened && happened.event() instanceof CommandReported;
    strike();
    note(entry);
    squadron.recall(entry);
  }

  @Override
  public void start() {
    squadron.start();
    members.values().forEach(member -> switchOn(member, underWay));
    dueAt = System.nanoTime();
  }

  /**
   * Unless the gateway may arm it, a simulated pilot does. After a crash it is found in the air.
   */
  private void switchOn(Member member, boolean airborne) {
    if (member.robot().speed() == 0) {
      return;
    }
    DroneSetup.Drone drone = requireNonNull(rigging.setup().drones().get(member.robot().name()));
    Transport radio;
    try {
      radio =
          new LossyTransport(
              facilities.network().bind(ANY_LOOPBACK_PORT),
              facilities.packetLoss(),
              seed + autopilots.size());
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot open a port for a simulated autopilot: " + e.getMessage(), e);
    }
    Endpoint endpoint =
        new Endpoint(
            radio,
            drone.system(),
            1,
            facilities.settings().newSigning().orElse(null),
            facilities.atVehicles());
    Body body = new Body(member.dossier().position(), airborne ? drone.altitude() : 0);
    Autopilot autopilot =
        new Autopilot(
            drone.system(),
            rigging.setup().origin(),
            body,
            endpoint,
            switchboard.addressOf(drone.link()),
            now);
    if (airborne || !facilities.settings().mayArm()) {
      autopilot.controller().handOver();
    }
    autopilots.put(member.robot().name(), autopilot);
  }

  @Override
  public void follow(Entry entry) {
    note(entry);
    squadron.follow(entry);
    if (entry instanceof Entry.Happened happened && happened.event() instanceof SpareAdded spare) {
      switchOn(member(spare.robot().name()), false);
    }
  }

  private void note(Entry entry) {
    MissionEvent event = entry instanceof Entry.Happened happened ? happened.event() : null;
    if (entry instanceof Injection injection && members.containsKey(injection.robot())) {
      inject(injection);
    } else if (event instanceof RobotsMoved moved) {
      moved.fixes().forEach(fix -> member(fix.robot()).dossier().moved(fix.at()));
    } else if (event instanceof HealthChanged change) {
      member(change.robot()).dossier().judged(change);
    } else if (event instanceof SpareAdded spare) {
      enrol(spare.robot());
    } else if (event instanceof StepFinished step) {
      steps++;
      script.stepFinished(step);
    }
  }

  private void inject(Injection injection) {
    Member member = member(injection.robot());
    member.dossier().injected();
    List<String> skills = member.ailments().spelledOut(injection.skills());
    switch (injection.kind()) {
      case LOSE -> member.ailments().change(skills, List.of());
      case RESTORE -> {
        member.ailments().change(List.of(), skills);
        if (injection.skills().contains(Entry.ALL_SKILLS)) {
          mend(member, member.ailments()::endAll);
        }
      }
      case SILENCE, FLAP, DRAIN, SLOW, DROP_COMMANDS -> member.ailments().begin(injection);
    }
    if (injection.duration() > 0) {
      timed.add(injection);
    }
  }

  /**
   * A drone that was given up for ignoring its commands gets no more, so it cannot show itself
   * well.
   */
  private void mend(Member member, Runnable cure) {
    boolean wasDeaf = member.ailments().dropsCommands();
    cure.run();
    if (wasDeaf && !member.ailments().dropsCommands() && !autopilots.isEmpty()) {
      List<String> well = new ArrayList<>(member.robot().skills());
      well.removeAll(member.ailments().lost());
      uplink.health(
          new HealthReport(
              member.robot().name(), null, now, 0L, "", 0L, List.of(), well, null, true));
    }
  }

  private void strike() {
    for (Fault fault : script.takeDue(now)) {
      scripted.add(member(fault.robot()));
      member(fault.robot()).ailments().change(fault.lose(), fault.restore());
    }
    List<Injection> over =
        timed.stream().filter(injection -> injection.time() + injection.duration() <= now).toList();
    timed.removeAll(over);
    for (Injection injection : over) {
      Member member = member(injection.robot());
      mend(member, () -> member.ailments().end(injection));
      if (injection.kind() == Injection.Kind.LOSE) {
        member.ailments().change(List.of(), member.ailments().spelledOut(injection.skills()));
      }
    }
  }

  @Override
  public Duration tick() {
    long began = System.nanoTime();
    dueAt = Math.max(dueAt, began - LONGEST_TICK.toNanos());
    while (dueAt <= began && System.nanoTime() - began < LONGEST_TICK.toNanos()) {
      step();
      dueAt += (long) (STEP / speed * 1e9);
    }
    return Duration.ofMillis(Math.max(1, (dueAt - System.nanoTime()) / 1_000_000));
  }

  void step() {
    now += STEP;
    strike();
    autopilots.forEach(
        (robot, autopilot) -> autopilot.advance(now, conditionOf(member(robot).ailments())));
    squadron.advance(now);
    if (now - pulsedAt >= PULSE_EVERY) {
      pulsedAt = now;
      uplink.pulse(now, new Pulse(isCalm() ? Long.valueOf(steps) : null, null));
    }
  }

  private Autopilot.Condition conditionOf(Ailments ailments) {
    double pace = ailments.lost().contains(Robot.MOVE) ? 0 : ailments.pace();
    return new Autopilot.Condition(
        ailments.silent(),
        ailments.dropsCommands(),
        rigging.sensorsOf(ailments.failing(now)),
        ailments.battery(),
        pace);
  }

  private boolean isCalm() {
    return Double.isInfinite(script.nextAt())
        && timed.isEmpty()
        && scripted.stream()
            .allMatch(member -> member.dossier().agreesWith(member.ailments().lost()));
  }

  private Member member(String robot) {
    return requireNonNull(members.get(robot), robot);
  }

  @Override
  public boolean finished() {
    return squadron.finished(now);
  }

  @Override
  public void close() {
    squadron.close();
    autopilots.values().forEach(Autopilot::close);
    onClose.run();
  }
}
