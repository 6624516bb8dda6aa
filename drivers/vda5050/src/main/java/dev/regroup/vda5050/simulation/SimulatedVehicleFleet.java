package dev.regroup.vda5050.simulation;

import static java.util.Objects.requireNonNull;

import dev.regroup.driver.Fleet;
import dev.regroup.driver.FleetContext;
import dev.regroup.driver.Injection;
import dev.regroup.driver.SkillReport;
import dev.regroup.driver.StatusReport;
import dev.regroup.driver.Uplink;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.MissionEvent;
import dev.regroup.mission.Robot;
import dev.regroup.simulation.FaultInjector;
import dev.regroup.simulation.RobotFaults;
import dev.regroup.vda5050.driver.VehicleFleet;
import dev.regroup.vda5050.mqtt.Link;
import dev.regroup.vda5050.protocol.Address;
import dev.regroup.vda5050.protocol.MessageReader;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One mission's simulated vehicles, and the real driver's fleet that drives them. Both run on the
 * mission's clock, which this keeps. Faults reach the fleet only as messages.
 */
final class SimulatedVehicleFleet implements Fleet, FaultInjector.Listener {
  /** The most seconds of the mission that pass before messages have had a chance to arrive. */
  private static final double LONGEST_STEP = 0.1;

  private static final Duration TICK = Duration.ofMillis(2);

  private final FleetContext context;
  private final Supplier<Broker> newBroker;
  private final LongSupplier nanoTime;
  private final SimulatedSection setup;
  private final FaultInjector faults;
  private final VehicleFleet fleet;
  private final Map<String, SimulatedAgv> vehicles = new LinkedHashMap<>();
  private final Map<String, SimulatedAgv> byPrefix = new HashMap<>();
  private final Set<String> tamperedWith = new HashSet<>();
  private @Nullable Broker broker;
  private @Nullable Link link;
  private double now;
  private long readAt;

  SimulatedVehicleFleet(FleetContext context, Supplier<Broker> newBroker, LongSupplier nanoTime) {
    this.context = context;
    this.newBroker = newBroker;
    this.nanoTime = nanoTime;
    setup = new SimulatedSection(context.file());
    faults = new FaultInjector(context.file().mission(), this);
    FleetContext driven =
        new FleetContext(
            context.missionId(),
            context.file(),
            context.speed(),
            context.tolerance(),
            new MarkingUplink(),
            context.metrics(),
            context.warnings(),
            context.submittedAt(),
            context.lowBattery());
    fleet =
        new VehicleFleet(
            driven,
            setup.setup(),
            new HashMap<>(),
            () -> requireNonNull(broker).connect(context.warnings()),
            () -> now);
  }

  @Override
  public void joined(Robot robot, RobotFaults itsFaults) {
    Address address = setup.add(robot);
    SimulatedAgv vehicle =
        new SimulatedAgv(
            robot,
            address,
            itsFaults,
            (topic, message) ->
                requireNonNull(link).publish(address.prefix() + topic, message.toString()));
    vehicles.put(robot.name(), vehicle);
    byPrefix.put(address.prefix(), vehicle);
    if (link != null) {
      listenTo(address.prefix(), link);
    }
  }

  private static void listenTo(String prefix, Link open) {
    open.subscribe(List.of(prefix + Address.ORDER, prefix + Address.INSTANT_ACTIONS));
  }

  /**
   * A vehicle that was given up for ignoring its commands gets no more, so it cannot show itself
   * well.
   */
  @Override
  public void changed(String robot, List<String> lost, List<String> restored, boolean injected) {
    if (injected) {
      tamperedWith.add(robot);
    } else {
      tamperedWith.remove(robot);
    }
    if ((injected || faults.isDrilled(robot))
        && link != null
        && !restored.isEmpty()
        && !faults.of(robot).silent()) {
      context.uplink().skills(new SkillReport(robot, now, List.of(), restored, null, injected));
    }
  }

  @Override
  public void struck(Injection injection) {
    if (link != null) {
      requireNonNull(vehicles.get(injection.robot())).strike(injection);
    }
  }

  @Override
  public void apply(MissionEvent event) {
    catchUp(event.time());
    faults.apply(event);
    fleet.apply(event);
  }

  @Override
  public void inject(Injection injection) {
    catchUp(injection.time());
    faults.inject(injection, now);
  }

  /** Until the start, the history sets the clock. */
  private void catchUp(double time) {
    if (link == null) {
      now = Math.max(now, time);
      faults.advanceTo(now);
    }
  }

  @Override
  public void start(double time, List<CommandIssued> unfinished) {
    catchUp(time);
    broker = newBroker.get();
    Link open = broker.connect(context.warnings());
    link = open;
    byPrefix.keySet().forEach(prefix -> listenTo(prefix, open));
    vehicles.forEach(
        (robot, vehicle) -> vehicle.switchOn(faults.position(robot), faults.level(robot)));
    fleet.start(time, unfinished);
    readAt = nanoTime.getAsLong();
  }

  @Override
  public void obey(CommandIssued command) {
    fleet.obey(command);
  }

  @Override
  public Duration tick() {
    Link open = requireNonNull(link);
    long reading = nanoTime.getAsLong();
    double step = Math.min(LONGEST_STEP, (reading - readAt) / 1e9 * context.speed());
    readAt = reading;
    if (open.connection() == 0 || !fleet.isConnected()) {
      return TICK;
    }
    now += step;
    faults.advanceTo(now);
    vehicles.values().forEach(vehicle -> vehicle.advance(step, now));
    for (Link.Message message = open.poll(); message != null; message = open.poll()) {

      requireNonNull(byPrefix.get(message.prefix()))
          .receive(message.lastLevel(), MessageReader.parse(message.payload()), now);
    }
    fleet.tick();
    return TICK;
  }

  @Override
  public boolean finished() {
    return fleet.finished();
  }

  @Override
  public void close() {
    fleet.close();
    if (link != null && broker != null) {
      link.close();
      broker.close();
    }
  }

  /** Gives reports the mission's time, and marks those that an injection has caused. */
  private final class MarkingUplink implements Uplink {
    @Override
    public void status(StatusReport report) {
      context
          .uplink()
          .status(
              new StatusReport(
                  report.robot(),
                  now,
                  report.position(),
                  report.corner(),
                  report.failing(),
                  report.battery(),
                  report.acknowledgement()));
    }

    @Override
    public void skills(SkillReport report) {
      context
          .uplink()
          .skills(
              new SkillReport(
                  report.robot(),
                  now,
                  report.lost(),
                  report.restored(),
                  report.position(),
                  tamperedWith.contains(report.robot()),
                  report.reason()));
    }

    @Override
    public void restarted(String robot, double time) {
      context.uplink().restarted(robot, now);
    }

    @Override
    public void pulse() {
      context.uplink().pulse(now, faults.script());
    }

    @Override
    public void pulse(double time, Script script) {
      pulse();
    }
  }
}
