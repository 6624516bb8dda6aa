package dev.regroup.mavlink.driver;

import static java.util.Objects.requireNonNull;

import dev.regroup.driver.Uplink;
import dev.regroup.drone.DroneSetup;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.CommandReported.Outcome;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Order;
import dev.regroup.mavlink.vehicle.VehicleStatus;
import dev.regroup.mavlink.wire.Frames;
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

  private final DroneState state;
  private final FlightControl control;
  private final StreamRequests streams;
  private final DroneReporter reporter;
  private long lastCommand = -1;
  private @Nullable Runnable lastAnswer;

  /** The command that has not ended. Its manoeuvre begins once the vehicle is heard. */
  private @Nullable CommandIssued command;

  private @Nullable Manoeuvre manoeuvre;
  private boolean dismissed;

  /** Whether the history's last command is unfinished, and can be done only in the air. */
  private boolean recalledFlight;

  Drone(DroneState state, Uplink uplink) {
    this.state = state;
    control = new FlightControl(state);
    streams = new StreamRequests(state);
    reporter = new DroneReporter(state, uplink);
  }

  String name() {
    return state.robot.name();
  }

  DroneSetup.Drone setup() {
    return state.setup;
  }

  /** Returns whether the frame was a sign of life from its autopilot. */
  boolean take(MavlinkPacket frame, double now) {
    Frames.read(frame, CommandAck.class)
        .filter(Link::isForUs)
        .ifPresent(ack -> state.channel.take(ack, frame.getComponentId(), now));
    VehicleStatus.Update update = state.status.take(frame, now);
    boolean wasIn = state.authority.takeOver() == null;
    if (update == VehicleStatus.Update.HEARTBEAT) {
      state.authority.heartbeatCame();
    } else if (update == VehicleStatus.Update.REBOOT) {
      state.authority.rebootCame();
      streams.forget();
    }
    if ((update == VehicleStatus.Update.POSITION || update == VehicleStatus.Update.REBOOT)
        && state.status.fix() != null) {
      state.positionCame();
    }
    if (wasIn && state.authority.takeOver() != null) {
      LOG.warn("{} is out of its mission: {}", name(), state.authority.takeOver());
      yieldControl();
    }
    if (update != VehicleStatus.Update.NONE) {
      reporter.heard(update, now);
    }
    return update != VehicleStatus.Update.NONE;
  }

  private void yieldControl() {
    breakOff();
    state.channel.withdrawAll();
    state.target = null;
    state.climbing = false;
    streams.forget();
  }

  void obey(CommandIssued issued) {
    if (issued.id() > lastCommand && !dismissed) {
      begin(issued);
    } else if (issued.id() == lastCommand && lastAnswer != null) {
      lastAnswer.run();
    }
  }

  void begin(CommandIssued issued) {
    lastCommand = issued.id();
    breakOff();
    command = issued;
    answer(issued, Outcome.ACCEPTED, "");
  }

  /** The mission is over, and hears no more of this drone. */
  void dismiss(double time) {
    obey(new CommandIssued(time, Long.MAX_VALUE, name(), 0, new Order.Finish()));
    dismissed = true;
  }

  boolean finished(double now) {
    return command == null || now - reporter.heardAt() > GONE_AFTER;
  }

  /** Like the next two, takes what the history says from before this gateway's time. */
  void recall(CommandIssued issued) {
    lastCommand = issued.id();
    recalledFlight = !(issued.order() instanceof Order.Hold);
  }

  void recall(CommandReported answer) {
    state.authority.forbidArming();
    if (recalledFlight && answer.id() == lastCommand && answer.outcome() != Outcome.ACCEPTED) {
      recalledFlight = false;
      if (answer.outcome() == Outcome.DONE) {
        state.authority.engage();
      }
    }
  }

  void recall(HealthChanged change) {
    if (change.cause() == HealthChanged.Cause.REPORT && !change.injected()) {
      state.authority.recall(change.restored().isEmpty());
      reporter.recall(change.restored().isEmpty());
    }
  }

  void putBack() {
    state.authority.putBack();
  }

  void advance(double now, Consumer<Object> link) {
    if (now - state.status.heartbeatAt() <= FRESH_HEARTBEAT) {
      steer(now);
      if (state.authority.takeOver() == null) {
        streams.keepUp(now);
        state.channel.sendDue(now, link);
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
      Optional<String> objection = state.objection();
      boolean stopping = current == null || current.order() instanceof Order.Hold;
      if (objection.isPresent() && !(stopping && state.authority.takeOver() == null)) {
        throw new ManoeuvreException(objection.get());
      }
      if (manoeuvre == null) {
        manoeuvre = control.of(requireNonNull(current));
      }
      if (manoeuvre.advance(now)) {
        manoeuvre = null;
        end(Outcome.DONE, "");
      }
    } catch (ManoeuvreException failure) {
      LOG.warn("{} cannot go on: {}", name(), failure.getMessage());
      breakOff();
      end(Outcome.FAILED, String.valueOf(failure.getMessage()));
      // It may still be on its way to a waypoint.
      if (current != null
          && !(current.order() instanceof Order.Hold)
          && state.authority.takeOver() == null) {
        manoeuvre = control.hover();
      }
    }
  }

  private void breakOff() {
    if (manoeuvre != null) {
      manoeuvre.breakOff();
    }
    manoeuvre = null;
    state.preparing = null;
  }

  private void end(Outcome outcome, String detail) {
    if (command != null) {
      answer(command, outcome, detail);
    }
    command = null;
  }

  private void answer(CommandIssued answered, Outcome outcome, String detail) {
    lastAnswer = () -> reporter.answer(answered.id(), outcome, detail);
    lastAnswer.run();
  }
}
