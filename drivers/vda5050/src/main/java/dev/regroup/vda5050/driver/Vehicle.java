package dev.regroup.vda5050.driver;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.driver.StatusReport;
import dev.regroup.driver.StatusReport.Acknowledgement;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.CommandReported.Outcome;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Order;
import dev.regroup.event.StepFinished;
import dev.regroup.event.StopMade;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Task;
import dev.regroup.vda5050.protocol.Action;
import dev.regroup.vda5050.protocol.Address;
import dev.regroup.vda5050.protocol.MessageWriter;
import dev.regroup.vda5050.protocol.VehicleState;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One vehicle and its command. Only its states say what it has and does, so a gateway that takes
 * over needs nothing from the one before.
 */
final class Vehicle {
  /** Seconds between two signs of life that are sent for a vehicle that is rightly quiet. */
  private static final double VOUCH_EVERY = 1;

  // Seconds of quiet after which it is asked for its state, since any message may be lost.
  private static final double ASK_DRIVING = 1.25;

  private static final double ASK_BUSY = 3;
  private static final double ASK_IDLE = 10;

  /** Seconds for which an order from before this connection may still be on its way. */
  private static final double IN_TRANSIT = 2;

  private final Controls controls;
  private final String name;
  private final Context context;

  private @Nullable VehicleState state;

  /** Whether the state shows all that was sent before this connection. */
  private boolean current;

  private double connectedAt;
  private double stateAt;
  private double locatedAt;
  private double reportedAt;

  private long command = -1;
  private @Nullable String task;
  private @Nullable Job job;
  private @Nullable Acknowledgement answer;

  /** Work whose command was replaced, and whose action may finish all the same. */
  private @Nullable ActionJob brokenOff;

  /** {@code publish} takes the last level of the topic, and the message. */
  Vehicle(Robot robot, Address address, Context context, BiConsumer<String, ObjectNode> publish) {
    this.context = context;
    name = robot.name();
    MessageWriter writer = new MessageWriter(address);
    InstantActions instant =
        new InstantActions(
            context.idPrefix(),
            () -> command,
            (id, type) -> publish.accept(Address.INSTANT_ACTIONS, writer.instantAction(id, type)));
    Orders orders =
        new Orders(
            context.idPrefix(),
            instant,
            order -> publish.accept(Address.ORDER, writer.order(order)));
    controls =
        new Controls(
            robot,
            context,
            orders,
            instant,
            new Pause(instant),
            new Health(robot, context),
            new Attempts());
  }

  String name() {
    return name;
  }

  /** Takes a command of the history, which counts only from {@link #advance} on. */
  void take(CommandIssued issued) {
    if (issued.id() <= command) {
      if (issued.id() == command && answer != null && current && !controls.health().isGone()) {
        report(null, false, answer, reportedAt);
      }
      return;
    }
    brokenOff = job instanceof ActionJob action ? action : brokenOff;
    command = issued.id();
    controls.pause().commanded();
    answer = null;
    task = null;
    MoveJob before = job instanceof MoveJob move ? move : null;
    job =
        issued
            .order()
            .match(
                move -> new MoveJob(controls, issued.id(), move, before),
                this::work,
                hold -> stop(Job.Result.DONE),
                finish -> stop(Job.Result.DONE));
  }

  private Job work(Order.Work work) {
    controls.orders().withdraw();
    Task given = context.mission().mission().task(work.task());
    Action action =
        context
            .setup()
            .actionFor(given, context.mission().loads().isDrop(work.task()))
            .orElse(null);
    if (work.charges()) {
      return new ChargeJob(controls, command, action);
    }
    task = work.task();
    brokenOff = brokenOff != null && brokenOff.isFor(task) ? null : brokenOff;
    controls.attempts().add(task, context.idOf(command));
    return new ActionJob(controls, command, work, action);
  }

  private Job stop(Job.Result then) {
    controls.orders().withdraw();
    return (latest, now) -> controls.halt(latest, now) ? then : Job.Result.UNDER_WAY;
  }

  /**
   * The control plane has heard this answer. If it asks again for work that it knows to be done, it
   * means that, but no load is picked or dropped twice.
   */
  void heard(CommandReported report) {
    if (brokenOff != null
        && report.id() == brokenOff.command()
        && report.outcome() != Outcome.ACCEPTED) {
      brokenOff = null;
    }
    if (report.id() != command || report.outcome() == Outcome.ACCEPTED) {
      return;
    }

    if (report.outcome() == Outcome.DONE && job instanceof MoveJob) {
      controls.pause().moved();
    }
    job = null;
    if (task != null && report.outcome() == Outcome.DONE) {
      if (context.mission().loads().isMovedBy(task)) {
        controls.attempts().finish(task);
      } else {
        controls.attempts().forget(task);
      }
    }
  }

  /** Returns the tasks that the vehicle did, though the step does not count them for it. */
  List<String> counted(StepFinished step) {
    task = task != null && step.tasks().contains(task) ? null : task;
    return step.tasks().stream()
        .filter(ended -> controls.attempts().forget(ended) && !name.equals(step.done().get(ended)))
        .toList();
  }

  /** The stop has been counted, and will not be asked for again. */
  void counted(StopMade made) {
    task = made.task().equals(task) ? null : task;
    controls.attempts().forget(made.task());
  }

  void recall(HealthChanged change) {
    controls.health().recall(change);
  }

  void missionPaused(boolean paused, double now) {
    controls.pause().follow(paused, state, now);
  }

  /** The gateway has a new connection, and may have missed anything. */
  void reconnected(double now) {
    current = false;
    stateAt = now;
    connectedAt = now;
    controls.instant().reset();
  }

  void observe(VehicleState latest, double now) {
    boolean passedNode =
        state == null
            || state.lastNodeSequenceId() != latest.lastNodeSequenceId()
            || state.driving() != latest.driving();
    state = latest;
    current = now - connectedAt >= IN_TRANSIT || current || controls.instant().isAnswered(latest);
    stateAt = now;
    locatedAt = now;
    controls.attempts().observe(latest);
    controls.pause().observe(latest, now);
    boolean rebooted = controls.orders().observe(latest);
    controls.health().observe(latest, controls.orders().servesAnother(latest));
    report(controls.placeIn(latest), passedNode, null, now);
    controls.health().report(controls.placeIn(latest), now);
    long shown = context.latestCommandIn(latest);
    if (shown > command) {
      // The history has lost commands, so its last one is stale. The gateway pauses the mission.
      job = null;
      report(null, false, new Acknowledgement(shown, Outcome.ACCEPTED, ""), now);
    } else if (brokenOff != null && brokenOff.hasBeenDone(now)) {
      report(
          controls.placeIn(latest),
          false,
          new Acknowledgement(brokenOff.command(), Outcome.DONE, ""),
          now);
      brokenOff = null;
    }
    if (rebooted && job != null) {
      job = null;
      context.fleet().uplink().restarted(name, now);
    }
    advance(now);
  }

  /** From a visualization, which may lag behind the state of a vehicle that has stopped. */
  void seenAt(Point at, double now) {
    if (state != null
        && current
        && state.driving()
        && controls.placeIn(state) != null
        && !controls.health().isGone()) {
      locatedAt = now;
      report(at, false, null, now);
    }
  }

  void connectionIs(String connectionState, double now) {
    controls.health().connectionIs(connectionState);
    current = false;
    advance(now);
  }

  /** Does what is due. Call only while the broker is connected. */
  void advance(double now) {
    VehicleState latest = state;
    Health health = controls.health();
    if (latest == null
        || !current
        || now - stateAt > (job == null ? ASK_IDLE : ASK_BUSY)
        || (latest.driving() && now - locatedAt > ASK_DRIVING)) {
      controls.instant().requestState(latest, now);
    }
    if (latest != null) {
      health.quietFor(now - stateAt);
    }
    if (health.isGone()) {
      current = false;
      health.report(null, now);
    } else if (latest != null) {
      if (current) {
        carryOn(latest, now);
      }
      boolean underWay =
          controls.orders().awaitsConfirmation() || controls.instant().awaitsStop(latest);
      if (job != null && answer == null && (!current || !underWay)) {
        answer(Job.Result.UNDER_WAY, null, now);
      } else if (now - reportedAt >= VOUCH_EVERY) {
        report(null, false, null, now);
      }
    }
  }

  private void carryOn(VehicleState latest, double now) {
    Orders orders = controls.orders();
    controls.pause().enforce(latest, now);
    if (job == null) {
      if (orders.wanted() == null) {
        controls.halt(latest, now);
      }
      return;
    }
    Job.Result result =
        orders
            .refusal(latest)
            .map(Job.Result::failed)
            .orElseGet(() -> requireNonNull(job).advance(latest, now));
    if (result.outcome() == Outcome.FAILED) {
      // Traffic takes a failure to mean that the vehicle stands.
      job = stop(result);
      result = job.advance(latest, now);
    }
    if (controls.isAvailable(latest)) {
      orders.resendIfDue(now);
    }
    if (orders.wanted() != null && !orders.awaitsConfirmation()) {
      controls.pause().lift(latest, now);
    }
    if (!result.equals(Job.Result.UNDER_WAY)) {
      boolean ends = result.outcome() != Outcome.ACCEPTED;
      answer(result, controls.placeIn(latest), now);
      job = ends ? null : job;
    }
  }

  private void answer(Job.Result result, @Nullable Point at, double now) {
    answer = new Acknowledgement(command, result.outcome(), Health.cut(result.detail()));
    report(at, false, answer, now);
  }

  private void report(
      @Nullable Point at, boolean corner, @Nullable Acknowledgement said, double now) {
    reportedAt = now;
    context
        .fleet()
        .uplink()
        .status(
            new StatusReport(
                name, now, at, corner, null, state == null ? null : state.charge(), said));
  }

  /** Whether it has ended its last command, or is beyond reach. */
  boolean isSettled() {
    return state == null
        || controls.health().isGone()
        || (job == null && controls.pause().isLifted(state));
  }

  /** Whether it may still be driving or acting, though it could be reached. */
  boolean isBusy() {
    return state != null
        && !controls.health().isGone()
        && (controls.orders().awaitsConfirmation()
            || state.driving()
            || controls.orders().isBusy(state));
  }
}
