package dev.regroup.mavlink.simulation;

import dev.regroup.drone.Sensor;
import dev.regroup.mavlink.driver.MavlinkSettings;
import dev.regroup.mavlink.wire.Traffic;
import dev.regroup.mavlink.wire.UdpTransport;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.reading.MissionFile;
import dev.regroup.reading.MissionReader;
import dev.regroup.schemas.driver.Driver;
import dev.regroup.schemas.driver.Fleet;
import dev.regroup.schemas.driver.Uplink;
import dev.regroup.schemas.log.Entry;
import dev.regroup.text.PlainText;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.micronaut.context.annotation.Value;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** Gives each mission autopilots of its own. The addresses in its file are never used. */
@Singleton
final class SimulatedMavlinkDriver implements Driver {
  private static final int MOST_DRONES = 500;

  private final Airfield.Facilities facilities;
  private final AtomicInteger flying = new AtomicInteger();

  SimulatedMavlinkDriver(
      MavlinkSettings settings,
      MeterRegistry meters,
      @Value("${regroup.mavlink.packet-loss:0}") double packetLoss) {
    facilities =
        new Airfield.Facilities(
            settings,
            UdpTransport::new,
            packetLoss,
            new Traffic(meters, "simulated"),
            new Traffic(new SimpleMeterRegistry(), "simulated"));
  }

  @Override
  public String fleet() {
    return "mavlink-sim";
  }

  @Override
  public Optional<String> objectionTo(MissionFile file) {
    Collection<Robot> robots = file.mission().robots().values();
    if (robots.size() > MOST_DRONES) {
      return Optional.of("the fleet mavlink-sim has at most " + MOST_DRONES + " drones");
    } else if (!new Rigging(file).isComplete()) {
      return Optional.of(
          "the fleet mavlink-sim needs a sensor for each skill, and MAVLink has "
              + Sensor.values().length);
    }
    return robots.stream()
        .filter(robot -> robot.speed() == 0)
        .findFirst()
        .map(robot -> "the drone " + PlainText.quoted(robot.name()) + " needs a speed above 0");
  }

  @Override
  public boolean flying() {
    return flying.get() > 0;
  }

  @Override
  public Fleet connect(Entry.Submission submission, Mission mission, Uplink uplink) {
    MissionFile file = MissionReader.read(mission.id(), submission.sourceBytes());
    objectionTo(file)
        .ifPresent(
            objection -> {
              throw new IllegalArgumentException(objection);
            });
    Airfield airfield =
        new Airfield(file, submission.speed(), facilities, uplink, flying::decrementAndGet);
    flying.incrementAndGet();
    return airfield;
  }
}
