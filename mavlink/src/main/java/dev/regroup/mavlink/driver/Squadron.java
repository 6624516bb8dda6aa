package dev.regroup.mavlink.driver;

import static java.util.Objects.requireNonNull;

import dev.regroup.drone.DroneSetup;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.SpareAdded;
import dev.regroup.mavlink.vehicle.Chart;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.schemas.driver.Fleet;
import dev.regroup.schemas.driver.Uplink;
import dev.regroup.schemas.log.Entry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One mission's drones. It is a {@link Fleet} but for the clock and the pulses, which are its
 * caller's.
 */
public final class Squadron implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Squadron.class);
  private static final double RECONNECT_EVERY = 1;

  private final Theatre theatre;
  private final Switchboard switchboard;
  private final Uplink uplink;
  private final boolean mayArm;
  private final Map<String, Drone> drones = new LinkedHashMap<>();
  private final Map<Drone, Link> links = new LinkedHashMap<>();
  private boolean underWay;
  private double reconnectedAt = Double.NEGATIVE_INFINITY;

  /** {@code tolerance} is the gateway's: the metres by which a robot may be off its place. */
  public Squadron(
      Mission mission,
      DroneSetup setup,
      double tolerance,
      boolean mayArm,
      Switchboard switchboard,
      Uplink uplink) {
    theatre =
        new Theatre(
            mission, setup, new Chart(setup.origin()), tolerance, new Airspace(setup.separation()));
    this.switchboard = switchboard;
    this.uplink = uplink;
    this.mayArm = mayArm;
    mission.robots().values().forEach(this::add);
  }

  private void add(Robot robot) {
    DroneSetup.Drone setup = theatre.setup().drones().get(robot.name());
    if (setup == null || robot.speed() == 0) {
      LOG.warn(
          "The spare {} needs a speed and a place in the mavlink section, so it will be lost",
          robot.name());
      return;
    }
    Airframe airframe = new Airframe(robot, setup, theatre, mayArm);
    theatre.airspace().add(airframe);
    drones.put(robot.name(), new Drone(airframe, uplink));
  }

  public void recall(Entry entry) {
    if (entry instanceof Entry.Happened happened) {
      MissionEvent event = happened.event();
      if (event instanceof CommandIssued command) {
        with(command.robot(), drone -> drone.recall(event));
      } else if (event instanceof CommandReported word) {
        underWay = true;
        with(word.robot(), drone -> drone.recall(event));
      } else if (event instanceof HealthChanged change) {
        with(change.robot(), drone -> drone.recall(event));
      } else {
        note(event);
      }
    }
  }

  /**
   * Opens the links. A mission that is under way goes on without those that cannot be opened yet,
   * since the gateway before may still hold them.
   *
   * @throws UncheckedIOException if a link of a new mission cannot be opened
   */
  public void start() {
    connect();
    underWay = true;
    drones.values().forEach(Drone::start);
  }

  private void connect() {
    for (Drone drone : drones.values()) {
      try {
        if (!links.containsKey(drone)) {
          links.put(drone, switchboard.attach(drone));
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

  public void follow(Entry entry) {
    MissionEvent event =
        entry instanceof Entry.Resent resent
            ? resent.command()
            : entry instanceof Entry.Happened happened ? happened.event() : null;
    if (event instanceof CommandIssued command) {
      with(command.robot(), drone -> drone.obey(command));
    } else if (event instanceof MissionEnded end) {
      drones.values().forEach(drone -> drone.dismiss(end.time()));
    } else if (event != null) {
      note(event);
      if (event instanceof SpareAdded) {
        connect();
      }
    }
  }

  private void note(MissionEvent event) {
    if (event instanceof SpareAdded spare) {
      add(spare.robot());
    } else if (event instanceof OperatorActed act
        && act.action() == OperatorActed.Action.PUT_BACK) {
      with(requireNonNull(act.robot()), Drone::putBack);
    }
  }

  private void with(String robot, Consumer<Drone> action) {
    Optional.ofNullable(drones.get(robot)).ifPresent(action);
  }

  /** Reads all that has come, and only then sends, so that no command rests on old news. */
  public void advance(double now) {
    if (links.size() < drones.size() && now - reconnectedAt >= RECONNECT_EVERY) {
      reconnectedAt = now;
      connect();
    }
    new LinkedHashSet<>(links.values()).forEach(link -> link.poll(now));
    links.forEach((drone, link) -> drone.advance(now, message -> link.send(drone, message)));
  }

  /** Whether every drone has landed, or is beyond reach. */
  public boolean finished(double now) {
    return drones.values().stream().allMatch(drone -> drone.needsNothing(now));
  }

  @Override
  public void close() {
    links.keySet().forEach(switchboard::detach);
    links.clear();
  }
}
