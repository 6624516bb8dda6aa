package dev.regroup.mavlink.driver;

import dev.regroup.avro.Pulse;
import dev.regroup.drone.DroneSetup;
import dev.regroup.event.StepFinished;
import dev.regroup.mavlink.wire.Traffic;
import dev.regroup.mavlink.wire.UdpTransport;
import dev.regroup.mission.Mission;
import dev.regroup.reading.MissionFile;
import dev.regroup.reading.MissionReader;
import dev.regroup.schemas.driver.Driver;
import dev.regroup.schemas.driver.Fleet;
import dev.regroup.schemas.driver.Uplink;
import dev.regroup.schemas.log.Entry;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** Flies real drones, in real time. */
@Singleton
final class MavlinkDriver implements Driver {
  private static final Duration POLL_EVERY = Duration.ofMillis(20);
  private static final double PULSE_EVERY = 0.2;
  private static final String NO_SECTION =
      "the fleet mavlink needs a 'mavlink' section in the mission file";

  private final MavlinkSettings settings;
  private final Switchboard switchboard;
  private final AtomicInteger flying = new AtomicInteger();
  private final long origin = System.nanoTime();

  MavlinkDriver(MavlinkSettings settings, MeterRegistry meters) {
    this.settings = settings;
    switchboard =
        new Switchboard(
            UdpTransport::new, settings::newSigning, link -> new Traffic(meters, link.toString()));
  }

  @Override
  public String fleet() {
    return "mavlink";
  }

  @Override
  public Optional<String> objectionTo(MissionFile file) {
    return file.drones().isPresent() ? Optional.empty() : Optional.of(NO_SECTION);
  }

  @Override
  public boolean flying() {
    return flying.get() > 0;
  }

  @Override
  public Fleet connect(Entry.Submission submission, Mission mission, Uplink uplink) {
    DroneSetup setup =
        MissionReader.read(mission.id(), submission.sourceBytes())
            .drones()
            .orElseThrow(() -> new IllegalArgumentException(NO_SECTION));
    return new RealFleet(
        new Squadron(mission, setup, settings.tolerance(), settings.mayArm(), switchboard, uplink),
        uplink);
  }

  private double now() {
    return (System.nanoTime() - origin) / 1e9;
  }

  private final class RealFleet implements Fleet {
    private final Squadron squadron;
    private final Uplink uplink;
    private double pulsedAt = Double.NEGATIVE_INFINITY;
    private long steps;

    RealFleet(Squadron squadron, Uplink uplink) {
      this.squadron = squadron;
      this.uplink = uplink;
      flying.incrementAndGet();
    }

    @Override
    public void recall(Entry entry) {
      count(entry);
      squadron.recall(entry);
    }

    @Override
    public void start() {
      squadron.start();
    }

    @Override
    public void follow(Entry entry) {
      count(entry);
      squadron.follow(entry);
    }

    private void count(Entry entry) {
      steps +=
          entry instanceof Entry.Happened happened && happened.event() instanceof StepFinished
              ? 1
              : 0;
    }

    /** No scripted fault is ever done to a real drone, so the fleet is always calm. */
    @Override
    public Duration tick() {
      double now = now();
      squadron.advance(now);
      if (now - pulsedAt >= PULSE_EVERY) {
        pulsedAt = now;
        uplink.pulse(0, new Pulse(steps, null));
      }
      return POLL_EVERY;
    }

    @Override
    public boolean finished() {
      return squadron.finished(now());
    }

    @Override
    public void close() {
      squadron.close();
      flying.decrementAndGet();
    }
  }
}
