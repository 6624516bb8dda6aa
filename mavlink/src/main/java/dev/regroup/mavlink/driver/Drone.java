package dev.regroup.mavlink.driver;

import static java.util.Objects.requireNonNull;

import dev.regroup.avro.OutcomeData;
import dev.regroup.drone.DroneSetup;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Order;
import dev.regroup.mavlink.vehicle.Vitals;
import dev.regroup.mavlink.wire.Frames;
import dev.regroup.schemas.driver.Uplink;
import io.dronefleet.mavlink.common.CommandAck;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries out one robot's commands on a vehicle. A new command replaces the one before. */
final class Drone {
  private static final Logger LOG = LoggerFactory.getLogger(Drone.class);

  /** Nothing is sent on an older heartbeat, since a pilot may have changed the mode since. */
  private static final double FRESH_HEARTBEAT = 2.5;

  /** At the end, a drone that is silent for so long is left to its own failsafe. */
  private static final double GONE_AFTER = 5;

  private final Airframe airframe;
  private final Pilotage pilotage;
  private final Streams streams;
  private final Reporter reporter;
  private long lastCommand = -1;
  private @Nullable Runnable lastWord;

  /** The command that has not ended. Its manoeuvre begins once the vehicle is heard. */
  private @Nullable CommandIssued command;

  private @Nullable Manoeuvre manoeuvre;
  private boolean dismissed;

  Drone(Airframe airframe, Uplink uplink) {
    this.airframe = airframe;
    pilotage = new Pilotage(airframe);
    streams = new Streams(airframe);
    reporter = new Reporter(airframe, uplink);
  }

  String name() {
    return airframe.robot.name();
  }

  DroneSetup.Drone setup() {
    return airframe.setup;
  }

  /** Returns whether the frame was a sign of life from its autopilot. */
  boolean take(MavlinkPacket frame, double now) {
    Frames.read(frame, CommandAck.class)
        .filter(Link::isForUs)
        .ifPresent(ack -> airframe.channel.take(ack, frame.getComponentId(), now));
    Vitals.News news = airframe.vitals.take(frame, now);
    boolean wasIn = airframe.authority.takeOver() == null;
    if (news == Vitals.News.HEARTBEAT) {
      airframe.authority.heartbeatCame();
    } else if (news == Vitals.News.REBOOT) {
      airframe.authority.rebootCame();
      streams.forget();
    }
    if ((news == Vitals.News.POSITION || news == Vitals.News.REBOOT)
        && airframe.vitals.fix() != null) {
      airframe.positionCame();
    }
    if (wasIn && airframe.authority.takeOver() != null) {
      LOG.warn("{} is out of its mission: {}", name(), airframe.authority.takeOver());
      standDown();
    }
    if (news != Vitals.News.NONE) {
      reporter.heard(news, now);
    }
    return news != Vitals.News.NONE;
  }

  private void standDown() {
    breakOff();
    airframe.channel.withdrawAll();
    airframe.target = null;
    airframe.climbing = false;
    streams.forget();
  }

  void obey(CommandIssued issued) {
    if (issued.id() > lastCommand && !dismissed) {
      lastCommand = issued.id();
      breakOff();
      command = issued;
      answer(issued, OutcomeData.ACCEPTED, "");
    } else if (issued.id() == lastCommand && lastWord != null) {
      lastWord.run();
    }
  }

  /** The mission is over, and hears no more of this drone. */
  void dismiss(double time) {
    obey(new CommandIssued(time, Long.MAX_VALUE, name(), 0, new Order.Finish()));
    dismissed = true;
  }

  boolean needsNothing(double now) {
    return command == null || now - reporter.heardAt() > GONE_AFTER;
  }

  /** Takes what the history says of this robot, from before this gateway's time. */
  void recall(MissionEvent event) {
    if (event instanceof CommandIssued issued) {
      lastCommand = issued.id();
      command = issued;
      lastWord = () -> reporter.answer(issued.id(), OutcomeData.ACCEPTED, "");
    } else if (event instanceof CommandReported word) {
      airframe.authority.forbidArming();
      if (command != null
          && command.id() == word.id()
          && word.outcome() != CommandReported.Outcome.ACCEPTED) {
        if (word.outcome() == CommandReported.Outcome.DONE
            && !(command.order() instanceof Order.Hold)) {
          airframe.authority.engage();
        }
        command = null;
        lastWord = null;
      }
    } else if (event instanceof HealthChanged change
        && change.cause() == HealthChanged.Cause.REPORT
        && !change.injected()) {
      airframe.authority.recall(change.restored().isEmpty());
      reporter.recall(change.restored().isEmpty());
    }
  }

  /** Acknowledges the command that it took over. */
  void start() {
    if (lastWord != null) {
      lastWord.run();
    }
  }

  void putBack() {
    airframe.authority.putBack();
  }

  void advance(double now, Consumer<Object> link) {
    if (now - airframe.vitals.heartbeatAt() <= FRESH_HEARTBEAT) {
      steer(now);
      if (airframe.authority.takeOver() == null) {
        streams.keepUp(now);
        airframe.channel.sendDue(now, link);
      }
    }
    if (!dismissed) {
      reporter.flush(now);
    }
  }

  private void steer(double now) {
    CommandIssued current = command;
    if (current == null && manoeuvre == null) {
      return;
    }
    try {
      Optional<String> objection = airframe.objection();
      boolean stopping = current == null || current.order() instanceof Order.Hold;
      if (objection.isPresent() && !(stopping && airframe.authority.takeOver() == null)) {
        throw new Setback(objection.get());
      }
      if (manoeuvre == null) {
        manoeuvre = pilotage.of(requireNonNull(current));
      }
      if (manoeuvre.advance(now)) {
        manoeuvre = null;
        end(OutcomeData.DONE, "");
      }
    } catch (Setback setback) {
      LOG.warn("{} cannot go on: {}", name(), setback.getMessage());
      breakOff();
      end(OutcomeData.FAILED, String.valueOf(setback.getMessage()));
      // It may still be on its way to a waypoint.
      if (current != null
          && !(current.order() instanceof Order.Hold)
          && airframe.authority.takeOver() == null) {
        manoeuvre = pilotage.hover();
      }
    }
  }

  private void breakOff() {
    if (manoeuvre != null) {
      manoeuvre.breakOff();
    }
    manoeuvre = null;
    airframe.preparing = null;
  }

  private void end(OutcomeData outcome, String detail) {
    if (command != null) {
      answer(command, outcome, detail);
    }
    command = null;
  }

  private void answer(CommandIssued answered, OutcomeData outcome, String detail) {
    lastWord = () -> reporter.answer(answered.id(), outcome, detail);
    lastWord.run();
  }
}
