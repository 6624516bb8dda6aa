package dev.regroup.gateway;

import dev.regroup.avro.Bookmark;
import dev.regroup.event.CommandAbandoned;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.EventObserver;
import dev.regroup.event.Halted;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.Progress;
import dev.regroup.event.RoundStarted;
import dev.regroup.gateway.UnacknowledgedCommands.Attempt;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.log.Entry;
import dev.regroup.state.MissionState;
import java.util.List;

/**
 * Sends what execution asks for, and sends commands again. Its time is that of the observations.
 */
final class CommandDispatch {
  private final GatewayState state;
  private final GatewayOutput output;
  private final ExecutionMachines environment;
  private final Steering steering;
  private double now;

  CommandDispatch(
      GatewayState state, GatewayOutput output, ExecutionMachines environment, Bookmark bookmark) {
    this.state = state;
    this.output = output;
    this.environment = environment;
    now = bookmark.getTime();
    steering = new Steering(bookmark, this);
  }

  Steering steering() {
    return steering;
  }

  double now() {
    return now;
  }

  /** Moves the mission's clock on, unless the mission has ended. */
  void reach(double time) {
    now = state.mission().ended() ? now : Math.max(now, time);
  }

  void take(Topic from, MissionEvent event) {
    output.journal(event);
    if (state.apply(from, event)
        && event instanceof HealthChanged change
        && !change.restored().isEmpty()) {
      state.unacknowledged().revive(change.robot(), environment.now()).ifPresent(this::sendAgain);
    }
  }

  /** Puts the event in the history, and into effect. */
  void log(MissionEvent event) {
    output.history(event);
    take(Topic.PLANS, event);
  }

  void abort(OperatorActed abort) {
    log(abort);
    emit(new MissionEnded(now, true));
  }

  /** Before the first revision, a robot may still turn out to serve another mission. */
  void advance() {
    for (boolean busy = state.mission().revision() >= 0; busy; ) {
      List<MissionEvent> due = state.execution().advance(now);
      due.forEach(this::emit);
      busy = !due.isEmpty() || haltOverBreach();
    }
  }

  /** Without an operator, as in a simulation, the mission would stay blocked. */
  private boolean haltOverBreach() {
    MissionState mission = state.mission();
    if (mission.ended()
        || !mission.isBlockedByBreach()
        || mission.isLeavingBreach()
        || mission.pausedBecause() != null) {
      return false;
    }
    var breach = mission.brokenRules().breaches().entrySet().iterator().next();
    String reason =
        "%s broke the rule %s. Resume to go on all the same; a robot that is still inside then leaves first"
            .formatted(breach.getValue(), breach.getKey());
    steering.halt(new Halted(now, Halted.Cause.BREACH, breach.getValue(), reason));
    return true;
  }

  void resend(long heardUpTo) {
    for (Attempt last : state.unacknowledged().takeOverdue(heardUpTo)) {
      CommandIssued command = last.command();
      if (!state.unacknowledged().exhausted(last)) {
        sendAgain(new Attempt(command, last.number() + 1, environment.now()));
      } else if (!state.mission().fleet().get(command.robot()).lost()) {
        String reason =
            "command %d was sent %d times and never acknowledged"
                .formatted(command.id(), last.number());
        CommandAbandoned abandoned =
            new CommandAbandoned(now, command.robot(), Entry.ALL_SKILLS, reason);
        output.history(abandoned);
        output.abandon(abandoned, command.id());
      }
    }
  }

  private void emit(MissionEvent event) {
    event.accept(new Emitter());
  }

  /**
   * Only with no health change unanswered does the gateway's state equal what the history adds up
   * to.
   */
  void snapshotIfDue() {
    if (state.unanswered().isEmpty() && output.snapshotDue()) {
      output.snapshot(state.roundSnapshot(now), environment.now());
    }
  }

  private void sendAgain(Attempt attempt) {
    CommandIssued command = attempt.command();
    state.unacknowledged().sent(attempt);
    output.history(
        new Entry.Resent(
            new CommandIssued(
                now, command.id(), command.robot(), command.revision(), command.order())));
    output.command(command, attempt.number());
  }

  /** Logs what execution asks for, and sends it where it must go. */
  private final class Emitter implements EventObserver {
    @Override
    public void otherwise(MissionEvent event) {
      log(event);
      if (event instanceof Progress progress) {
        output.toPlanners(progress);
      }
    }

    @Override
    public void on(Halted halt) {
      steering.halt(halt);
      output.hurry();
    }

    @Override
    public void on(CommandIssued command) {
      log(command);
      output.command(command, 1);
    }

    @Override
    public void on(CommandAbandoned abandoned) {
      log(abandoned);
      output.abandon(abandoned, null);
    }

    @Override
    public void on(RoundStarted round) {
      otherwise(round);
      snapshotIfDue();
    }

    @Override
    public void on(MissionEnded end) {
      state.unanswered().forEach(output::history);
      otherwise(end);
    }
  }
}
