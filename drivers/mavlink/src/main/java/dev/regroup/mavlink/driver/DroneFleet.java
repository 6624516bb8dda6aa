package dev.regroup.mavlink.driver;

import static java.util.Objects.requireNonNull;

import dev.regroup.driver.Fleet;
import dev.regroup.driver.FleetContext;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.EventObserver;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.SpareAdded;
import dev.regroup.mavlink.section.DroneSetup;
import dev.regroup.mavlink.vehicle.TangentPlane;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.state.MissionState;
import dev.regroup.text.PlainText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One mission's drones. */
public final class DroneFleet implements Fleet {
  public static final String LANDING = "the drones to land";

  private static final Logger LOG = LoggerFactory.getLogger(DroneFleet.class);
  private static final Duration POLL_EVERY = Duration.ofMillis(20);
  private static final double PULSE_EVERY = 0.2;
  private static final double RECONNECT_EVERY = 1;

  /** Seconds between two looks at the links that mean that the gateway itself was away. */
  private static final double ABSENCE = 1;

  /** Seconds after the end in which a drone that comes back within reach is still landed. */
  private static final double LONGEST_WATCH = 3600;

  private final FleetContext context;
  private final FlightArea area;
  private final LinkRegistry registry;
  private final DoubleSupplier clock;
  private final boolean mayArm;
  private final Map<String, Drone> drones = new LinkedHashMap<>();
  private final Map<Drone, Link> links = new LinkedHashMap<>();
  private Set<String> needed = Set.of();
  private boolean started;
  private boolean underWay;
  private double advancedAt = Double.NEGATIVE_INFINITY;
  private double listeningSince = Double.POSITIVE_INFINITY;
  private double endedAt = Double.POSITIVE_INFINITY;
  private double pulsedAt = Double.NEGATIVE_INFINITY;
  private double reconnectedAt = Double.NEGATIVE_INFINITY;

  /** The clock gives seconds, and is the same for all fleets of a registry. */
  public DroneFleet(
      FleetContext context,
      DroneSetup setup,
      boolean mayArm,
      LinkRegistry registry,
      DoubleSupplier clock) {
    Mission mission = context.file().mission();
    area =
        new FlightArea(
            new MissionState(mission),
            setup,
            new TangentPlane(setup.origin()),
            context.tolerance(),
            context.lowBattery(),
            new Airspace(setup.separation(), context.tolerance()));
    this.context = context;
    this.registry = registry;
    this.clock = clock;
    this.mayArm = mayArm;
    mission.robots().values().forEach(this::add);
  }

  /** Why no drone can be this robot. */
  public static Optional<String> objectionTo(Robot robot) {
    return robot.speed() > 0 && robot.radius() == 0
        ? Optional.empty()
        : Optional.of(
            "the drone "
                + PlainText.quoted(robot.name())
                + " needs a speed above 0, and no 'radius'");
  }

  private void add(Robot robot) {
    DroneSetup.Drone setup = area.setup().drones().get(robot.name());
    if (setup == null || robot.speed() == 0) {
      context
          .warnings()
          .accept(
              "the spare "
                  + robot.name()
                  + " needs a speed and a place in the mavlink section, so it will be lost");
      return;
    }
    DroneState state = new DroneState(robot, setup, area, mayArm, context.warnings());
    area.airspace().add(state);
    drones.put(robot.name(), new Drone(state, context.uplink()));
  }

  @Override
  public void apply(MissionEvent event) {
    area.state().apply(event);
    event.accept(new Fold());
  }

  /** Whether the robot has a command that needs it in the air. */
  public boolean isToFly(String robot) {
    return drones.containsKey(robot) && drones.get(robot).isToFly();
  }

  /** Whether a drone has answered a command, or the fleet has started. */
  public boolean underWay() {
    return underWay;
  }

  /**
   * Opens the links. A mission that is under way goes on without those that cannot be opened yet,
   * since the gateway before may still hold them.
   *
   * @throws UncheckedIOException if a link of a new mission cannot be opened
   */
  @Override
  public void start(double time, List<CommandIssued> unfinished) {
    connect();
    unfinished.forEach(command -> with(command.robot(), drone -> drone.begin(command)));
    started = true;
    underWay = true;
  }

  /** The links are opened by the first tick, once the later missions have been read. */
  @Override
  public boolean startAfterEnd() {
    started = underWay;
    return started;
  }

  private void connect() {
    for (Drone drone : drones.values()) {
      try {
        if (!links.containsKey(drone)) {
          links.put(drone, registry.attach(drone, context.metrics(), clock.getAsDouble()));
        }
      } catch (IOException e) {
        String problem =
            "cannot use " + drone.setup().link() + " for " + drone.name() + ": " + e.getMessage();
        if (!underWay) {
          throw new UncheckedIOException(problem, e);
        }
        LOG.warn("Trying again: {}", problem);
      }
    }
  }

  @Override
  public void obey(CommandIssued command) {
    with(command.robot(), drone -> drone.obey(command));
  }

  /** From the start on, a drone knows these things first-hand. */
  private void recall(String robot, Consumer<Drone> action) {
    if (!started) {
      with(robot, action);
    }
  }

  private void with(String robot, Consumer<Drone> action) {
    Optional.ofNullable(drones.get(robot)).ifPresent(action);
  }

  @Override
  public Duration tick() {
    // After the end nobody reads a pulse, and one that waits for Kafka would hold the landing up.
    if (advance() && !area.state().ended()) {
      context.uplink().pulse();
    }
    return POLL_EVERY;
  }

  /**
   * Reads all that has come, and only then sends, so that no command rests on old news. Returns
   * whether a pulse is due.
   */
  public boolean advance() {
    double now = clock.getAsDouble();
    listeningSince = now - advancedAt > ABSENCE ? now : listeningSince;
    advancedAt = now;
    if (area.state().ended()) {
      letGo(drone -> registry.hasLaterMission(drone, context.submittedAt()));
    }
    if (links.size() < drones.size() && now - reconnectedAt >= RECONNECT_EVERY) {
      reconnectedAt = now;
      connect();
    }
    Map<Drone, Link> held = new LinkedHashMap<>(links);
    held.keySet().removeIf(this::isTaken);
    new LinkedHashSet<>(held.values()).forEach(link -> link.poll(now));
    boolean pulseDue = now - pulsedAt >= PULSE_EVERY;
    if (pulseDue) {
      pulsedAt = now;
      needed = neededDrones();
    }
    held.forEach(
        (drone, link) ->
            drone.advance(
                now, needed.contains(drone.name()), message -> link.send(drone, message)));
    return pulseDue;
  }

  /** By a new mission, after this one's end. */
  private boolean isTaken(Drone drone) {
    return links.containsKey(drone) && !links.get(drone).has(drone);
  }

  private void letGo(Predicate<Drone> which) {
    for (Drone drone : drones.values().stream().filter(which).toList()) {
      drones.remove(drone.name());
      links.remove(drone);
      registry.detach(drone);
    }
  }

  /** Those that have a task ahead, and a skill to do it with. Before the first plan, all. */
  private Set<String> neededDrones() {
    MissionState state = area.state();
    if (state.revision() < 0) {
      return drones.keySet();
    }
    return state.agenda().steps().stream()
        .flatMap(step -> step.assigned().values().stream())
        .filter(robot -> !state.fleet().get(robot).lost())
        .collect(Collectors.toSet());
  }

  /** Whether every drone has landed, or is beyond reach. */
  @Override
  public boolean finished() {
    return drones.values().stream()
        .allMatch(drone -> drone.ending().finished(advancedAt, listeningSince));
  }

  @Override
  public boolean keepsWatch() {
    letGo(drone -> isTaken(drone) || !drone.ending().worthWatching());
    return !drones.isEmpty() && advancedAt - endedAt < LONGEST_WATCH;
  }

  @Override
  public List<String> leftUnsafe() {
    return leftUnsafe(robot -> true);
  }

  /** Of these robots only. */
  public List<String> leftUnsafe(Predicate<String> robots) {
    return drones.values().stream()
        .filter(drone -> robots.test(drone.name()))
        .flatMap(drone -> drone.ending().danger(advancedAt).stream())
        .toList();
  }

  @Override
  public void close() {
    links.keySet().forEach(registry::detach);
    links.clear();
  }

  private final class Fold implements EventObserver {
    @Override
    public void on(CommandIssued command) {
      recall(command.robot(), drone -> drone.recall(command));
    }

    @Override
    public void on(CommandReported answer) {
      underWay = true;
      with(answer.robot(), drone -> registry.answered(drone, context.submittedAt()));
      recall(answer.robot(), drone -> drone.recall(answer));
    }

    @Override
    public void on(HealthChanged change) {
      recall(change.robot(), drone -> drone.recall(change));
    }

    @Override
    public void on(MissionEnded end) {
      endedAt = clock.getAsDouble();
      drones.values().forEach(drone -> drone.dismiss(endedAt));
    }

    @Override
    public void on(SpareAdded spare) {
      add(spare.robot());
      if (started) {
        connect();
      }
    }

    @Override
    public void on(OperatorActed act) {
      if (act.action() == OperatorActed.Action.PUT_BACK) {
        with(requireNonNull(act.robot()), Drone::putBack);
      }
    }
  }
}
