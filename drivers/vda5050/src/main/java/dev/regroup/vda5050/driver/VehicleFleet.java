package dev.regroup.vda5050.driver;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.driver.Fleet;
import dev.regroup.driver.FleetContext;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.EventObserver;
import dev.regroup.event.Halted;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.PartBegan;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.Status;
import dev.regroup.event.StepFinished;
import dev.regroup.event.StopMade;
import dev.regroup.event.TrafficPlanned;
import dev.regroup.execution.Briefing;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.state.MissionState;
import dev.regroup.traffic.PassageOrder;
import dev.regroup.vda5050.mqtt.Link;
import dev.regroup.vda5050.protocol.Address;
import dev.regroup.vda5050.protocol.MessageReader;
import dev.regroup.vda5050.protocol.VehicleState;
import dev.regroup.vda5050.section.VehicleSetup;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One mission's vehicles, over one connection to the broker. */
public final class VehicleFleet implements Fleet {
  private static final Duration TICK = Duration.ofMillis(5);

  /** Seconds between two pulses, and between two looks at a vehicle that has sent nothing. */
  private static final double ROUND = 0.2;

  /** A longer gap between two ticks is an outage of ours, for which no vehicle is blamed. */
  private static final double LONGEST_TICK = 1;

  private static final double SECONDS_TO_STOP = 15;

  private final Context context;
  private final Map<String, String> serving;
  private final Supplier<Link> connect;
  private final DoubleSupplier clock;
  private final PassageOrder traffic;
  private final Map<String, Vehicle> vehicles = new LinkedHashMap<>();
  private final Map<String, Vehicle> byPrefix = new HashMap<>();

  private final Set<Vehicle> commanded = new LinkedHashSet<>();
  private final Set<String> warnedOf = new HashSet<>();
  private final LongConsumer unreadable;

  private @Nullable Link link;

  /** The order of passage has had the commands up to this one, by way of a briefing. */
  private long recalledUpTo;

  private int connection;
  private double now;
  private double tickedAt;
  private double nextRound;
  private double endedAt = Double.POSITIVE_INFINITY;

  /**
   * @param serving the mission of each vehicle that this process drives, by the start of its topics
   * @param clock in seconds
   */
  public VehicleFleet(
      FleetContext fleet,
      VehicleSetup setup,
      Map<String, String> serving,
      Supplier<Link> connect,
      DoubleSupplier clock) {
    this.serving = serving;
    this.connect = connect;
    this.clock = clock;
    Mission mission = fleet.file().mission();
    traffic = new PassageOrder(mission, fleet.tolerance());
    String idPrefix =
        fleet.missionId().replaceAll("[^\\w.:-]", "_")
            + "."
            + Long.toString(fleet.submittedAt(), 36)
            + ".";
    context =
        new Context(
            fleet,
            setup,
            new MissionState(mission),
            new Routes(mission.workspace().lanes(), traffic),
            idPrefix);
    unreadable =
        fleet
            .metrics()
            .counter(
                "regroup.vda5050.unreadable",
                "Messages of VDA 5050 vehicles that could not be read.",
                Map.of());
    mission.robots().values().forEach(this::add);
  }

  private void add(Robot robot) {
    Optional<String> objection = context.setup().objectionTo(robot);
    if (objection.isPresent()) {
      warn(objection.get());
      return;
    }
    Address address = requireNonNull(context.setup().vehicles().get(robot.name()));
    Vehicle vehicle =
        new Vehicle(
            robot,
            address,
            context,
            (topic, message) ->
                requireNonNull(link).publish(address.prefix() + topic, message.toString()));
    vehicles.put(robot.name(), vehicle);
    byPrefix.put(address.prefix(), vehicle);
    vehicle.missionPaused(context.mission().status() == Status.PAUSED, now);
    if (link != null) {
      listenTo(address.prefix(), link);
    }
  }

  private void listenTo(String prefix, Link open) {
    String other = serving.putIfAbsent(prefix, context.fleet().missionId());
    if (other != null) {
      throw new IllegalStateException("the vehicle at " + prefix + " serves the mission " + other);
    }

    open.subscribe(
        Stream.of(Address.STATE, Address.VISUALIZATION, Address.CONNECTION)
            .map(topic -> prefix + topic)
            .toList());
  }

  @Override
  public void apply(MissionEvent event) {
    boolean blank = context.mission().isBlank();
    context.mission().apply(event);
    if (blank && event instanceof PartBegan began) {
      Briefing briefing = Briefing.of(context.mission().mission(), began);
      briefing.restore(traffic, context.mission().fleet());
      recalledUpTo = briefing.exchanges().stream().mapToLong(Briefing.Exchange::id).max().orElse(0);
    }
    event.accept(new Fold());
  }

  /** The history has brought each vehicle its command already. */
  @Override
  public void start(double time, List<CommandIssued> unfinished) {
    Link open = connect.get();
    link = open;
    tickedAt = clock.getAsDouble();
    byPrefix.keySet().forEach(prefix -> listenTo(prefix, open));
  }

  @Override
  public void obey(CommandIssued command) {
    Vehicle vehicle = vehicles.get(command.robot());
    if (vehicle != null) {
      vehicle.take(command);
      commanded.add(vehicle);
    }
  }

  @Override
  public Duration tick() {
    Link open = requireNonNull(link);
    double reading = clock.getAsDouble();
    now += Math.min(LONGEST_TICK, reading - tickedAt);
    tickedAt = reading;
    int latest = open.connection();
    if (latest == 0) {
      // With no pulse, no vehicle is blamed for its silence.
      return TICK;
    } else if (latest != connection) {
      connection = latest;
      vehicles.values().forEach(vehicle -> vehicle.reconnected(now));
    }
    for (Link.Message message = open.poll(); message != null; message = open.poll()) {
      receive(message);
    }
    boolean round = now >= nextRound;
    (round ? vehicles.values() : commanded).forEach(vehicle -> vehicle.advance(now));
    commanded.clear();
    if (round) {
      nextRound = now + ROUND;
      context.fleet().uplink().pulse();
    }
    return TICK;
  }

  public boolean isConnected() {
    return link != null && link.connection() != 0;
  }

  private void receive(Link.Message message) {
    Vehicle vehicle = byPrefix.get(message.prefix());
    // An empty message only deletes a retained one.
    if (vehicle != null && !message.payload().isEmpty()) {
      read(vehicle, message.lastLevel(), message.payload()).ifPresent(Runnable::run);
    }
  }

  /** What the vehicle is to make of the message, if that can be read. */
  private Optional<Runnable> read(Vehicle vehicle, String topic, String payload) {
    try {
      JsonNode json = MessageReader.parse(payload);
      if (topic.equals(Address.STATE)) {
        VehicleState state = MessageReader.state(json);
        return Optional.of(() -> vehicle.observe(state, now));
      } else if (topic.equals(Address.CONNECTION)) {
        String connectionState = MessageReader.connectionState(json);
        return Optional.of(() -> vehicle.connectionIs(connectionState, now));
      }
      return MessageReader.position(json).map(at -> () -> vehicle.seenAt(at, now));
    } catch (IllegalArgumentException e) {
      unreadable.accept(1);
      if (warnedOf.add(vehicle.name() + "/" + topic)) {
        warn(
            "%s sent a message on '%s' that is ignored: %s"
                .formatted(vehicle.name(), topic, e.getMessage()));
      }
      return Optional.empty();
    }
  }

  private void release() {
    serving.values().removeIf(context.fleet().missionId()::equals);
  }

  private void warn(String warning) {
    context.fleet().warnings().accept(warning);
  }

  @Override
  public boolean finished() {
    // Each vehicle's last command follows the end in the history.
    return now > endedAt + ROUND
        && (now > endedAt + SECONDS_TO_STOP
            || vehicles.values().stream().allMatch(Vehicle::isSettled));
  }

  @Override
  public List<String> leftUnsafe() {
    return vehicles.values().stream()
        .filter(Vehicle::isBusy)
        .map(vehicle -> vehicle.name() + " has not confirmed that it has stopped")
        .toList();
  }

  @Override
  public void close() {
    release();
    if (link != null) {
      link.close();
    }
  }

  private final class Fold implements EventObserver {
    private void ifDriven(String robot, Consumer<Vehicle> action) {
      Optional.ofNullable(vehicles.get(robot)).ifPresent(action);
    }

    private void followPause() {
      boolean paused = context.mission().status() == Status.PAUSED;
      vehicles.values().forEach(vehicle -> vehicle.missionPaused(paused, now));
    }

    @Override
    public void on(CommandIssued command) {
      if (command.id() > recalledUpTo) {
        traffic.apply(command);
      }
      if (link == null) {
        obey(command);
      }
    }

    @Override
    public void on(CommandReported answer) {
      traffic.apply(answer);
      ifDriven(answer.robot(), vehicle -> vehicle.heard(answer));
    }

    @Override
    public void on(StepFinished step) {
      for (Vehicle vehicle : vehicles.values()) {
        List<String> uncounted = vehicle.counted(step);
        if (link != null) {
          uncounted.forEach(
              task ->
                  warn(
                      "%s finished its action for %s too late to count; see to what it did"
                          .formatted(vehicle.name(), task)));
        }
      }
    }

    @Override
    public void on(StopMade made) {
      ifDriven(made.robot(), vehicle -> vehicle.counted(made));
    }

    @Override
    public void on(HealthChanged change) {
      if (link == null) {
        ifDriven(change.robot(), vehicle -> vehicle.recall(change));
      }
    }

    @Override
    public void on(SpareAdded spare) {
      traffic.add(spare.robot());
      add(spare.robot());
    }

    @Override
    public void on(OperatorActed act) {
      followPause();
    }

    @Override
    public void on(MissionEnded end) {
      endedAt = now;
      // The next mission may start while these vehicles stop.
      release();
      followPause();
    }

    @Override
    public void on(TrafficPlanned planned) {
      traffic.apply(planned);
    }

    @Override
    public void on(Halted event) {
      followPause();
    }

    @Override
    public void on(PartBegan began) {
      followPause();
    }
  }
}
