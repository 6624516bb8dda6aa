package dev.regroup.gateway;

import dev.regroup.avro.MissionStatus;
import dev.regroup.event.CommandAbandoned;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.Progress;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.Status;
import dev.regroup.execution.Execution;
import dev.regroup.gateway.Unacknowledged.Attempt;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.streams.Charter;
import dev.regroup.schemas.streams.MissionMachine;
import dev.regroup.schemas.streams.Origin;
import dev.regroup.schemas.streams.Positions;
import dev.regroup.schemas.streams.Reaction;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Carries one mission's plans out. Its time is that of the observations, never the wall clock's.
 */
final class ExecutionMachine implements MissionMachine {
  private final Charter charter;
  private final Positions positions;
  private final LongSupplier clock;
  private final Timer latency;
  private final Execution execution;
  private final Tally tally;
  private final Unacknowledged unacknowledged;
  private final HealthNews health = new HealthNews();
  private @Nullable MissionStatus published;
  private @Nullable MissionEnded end;
  private long calmAfterSteps = -1;
  private double now;

  ExecutionMachine(
      Charter charter,
      Positions positions,
      GatewaySettings settings,
      LongSupplier clock,
      LongUnaryOperator fetchableSince,
      Timer latency) {
    this.charter = charter;
    this.positions = positions;
    this.clock = clock;
    this.latency = latency;
    execution = new Execution(charter.mission(), settings.tolerance());
    tally = new Tally(charter);
    unacknowledged = new Unacknowledged(settings, fetchableSince, clock.getAsLong());
  }

  @Override
  public void recall(Topic from, Entry entry) {
    if (entry instanceof Entry.Happened happened) {
      apply(from, happened.event());
    }
  }

  @Override
  public void recalled() {
    execution.locate(List.copyOf(positions.all()));
  }

  /** Returns false for the second copy of a health change, which changes nothing. */
  private boolean apply(Topic from, MissionEvent event) {
    if (event instanceof HealthChanged change && !health.isNew(from, change)) {
      return false;
    }
    execution.apply(event);
    tally.apply(event);
    if (event instanceof CommandIssued command) {
      unacknowledged.sent(new Attempt(command, 1, clock.getAsLong()));
    } else if (event instanceof CommandReported report) {
      unacknowledged.answered(report);
    }
    return true;
  }

  @Override
  public void react(Origin origin, Message input, Reaction reaction) {
    Dispatch dispatch = new Dispatch(charter, reaction, input.causedAt());
    now = reaction.bookmark().getTime();
    if (origin.topic() == Topic.PLANS) {
      input.entries().forEach(entry -> planned(entry, dispatch));
      reaction.hurry();
    } else if (DirectAbort.isIn(origin, input)) {
      if (reaction.bookmark().getHistoryLength() == 0) {
        dispatch.history(charter.submission());
      }
      planned(new Entry.Happened(DirectAbort.action(input, now)), dispatch);
      reaction.hurry();
    } else {
      observe(input.entries(), dispatch, reaction);
    }
    for (Entry entry : input.entries()) {
      now = end == null ? Math.max(now, entry.time()) : now;
    }
    advance(dispatch);
    if (end != null) {
      dispatch.end(tally.robots(), now);
    } else if (origin.topic() == Topic.OBSERVATIONS) {
      // An answer counts as missing only once reports from after the deadline have been read.
      resend(Math.min(input.causedAt(), clock.getAsLong()), dispatch);
    }
    if (origin.topic() == Topic.PLANS && dispatch.commanded() && reportsLoss(input)) {
      latency.record(Duration.ofMillis(Math.max(0, clock.getAsLong() - input.causedAt())));
    }
    dispatch.finish();
    reaction.bookmark().setTime(now);
    publishStatus(reaction);
  }

  private static boolean reportsLoss(Message input) {
    return input.events().stream()
        .anyMatch(event -> event instanceof HealthChanged change && !change.lost().isEmpty());
  }

  private void planned(Entry entry, Dispatch dispatch) {
    if (end != null) {
      return;
    }
    now = Math.max(now, entry.time());
    if (entry instanceof Entry.Happened happened) {
      MissionEvent event = happened.event();
      if (event instanceof Reassignment decision && decision.revision() <= tally.revision()) {
        throw new IllegalStateException(
            "revision %d is not newer than %d".formatted(decision.revision(), tally.revision()));
      }
      dispatch.history(entry);
      take(Topic.PLANS, event, dispatch);
      calmAfterSteps = -1;
      if (event instanceof OperatorActed act
          && act.action() == OperatorActed.Action.ABORT
          && tally.revision() < 0) {
        emit(new MissionEnded(now, true), dispatch);
      }
      return;
    }
    dispatch.history(entry);
    if (entry instanceof Entry.Refusal refusal && refusal.robot() == null) {
      tally.refused(refusal.cause());
      planned(
          new Entry.Happened(new OperatorActed(now, OperatorActed.Action.ABORT, null, "regroup")),
          dispatch);
    }
  }

  private void observe(List<Entry> entries, Dispatch dispatch, Reaction reaction) {
    for (Entry entry : entries) {
      if (entry instanceof Entry.Happened happened
          && happened.event() instanceof RobotsMoved moved) {
        locate(moved, dispatch);
        continue;
      }
      // A step ends when its robots said so, and not when the next report came.
      if (entry.time() > now) {
        advance(dispatch);
      }
      if (end != null) {
        return;
      }
      now = Math.max(now, entry.time());
      if (entry instanceof Entry.FleetReady ready) {
        dispatch.history(new Entry.FleetReady(now, ready.token()));
        reaction.hurry();
      } else if (entry instanceof Entry.Calm calm) {
        calm(calm, dispatch);
      } else if (entry instanceof Entry.Happened happened) {
        reported(happened.event(), dispatch);
      }
    }
  }

  /** A spare's reports can overtake the news that it was added. */
  private void locate(RobotsMoved moved, Dispatch dispatch) {
    List<RobotsMoved.Fix> fixes =
        moved.fixes().stream().filter(fix -> tally.robots().contains(fix.robot())).toList();
    if (!fixes.isEmpty()) {
      RobotsMoved known = new RobotsMoved(moved.time(), fixes);
      fixes.forEach(positions::note);
      execution.apply(known);
      dispatch.history(known);
    }
  }

  private void reported(MissionEvent event, Dispatch dispatch) {
    if (event instanceof CommandReported report && tally.robots().contains(report.robot())) {
      dispatch.history(event);
      take(Topic.OBSERVATIONS, event, dispatch);
    } else if (event instanceof HealthChanged change && tally.robots().contains(change.robot())) {
      take(Topic.OBSERVATIONS, event, dispatch);
    }
  }

  private void calm(Entry.Calm calm, Dispatch dispatch) {
    if (calm.steps() != calmAfterSteps && health.unanswered().isEmpty()) {
      calmAfterSteps = calm.steps();
      dispatch.history(calm);
    }
  }

  private void take(Topic from, MissionEvent event, Dispatch dispatch) {
    dispatch.journal(event);
    if (apply(from, event)
        && event instanceof HealthChanged change
        && !change.restored().isEmpty()) {
      unacknowledged
          .revive(change.robot(), clock.getAsLong())
          .ifPresent(attempt -> sendAgain(attempt, dispatch));
    }
  }

  /** Before the first revision, a robot may still turn out to serve another mission. */
  private void advance(Dispatch dispatch) {
    if (tally.revision() < 0) {
      return;
    }
    for (List<MissionEvent> due = execution.advance(now);
        !due.isEmpty();
        due = execution.advance(now)) {
      due.forEach(event -> emit(event, dispatch));
    }
  }

  private void emit(MissionEvent event, Dispatch dispatch) {
    if (event instanceof MissionEnded ended) {
      end = ended;
      health.unanswered().forEach(dispatch::history);
    }
    dispatch.history(event);
    take(Topic.PLANS, event, dispatch);
    if (event instanceof CommandIssued command) {
      dispatch.command(new Attempt(command, 1, clock.getAsLong()));
    } else if (event instanceof CommandAbandoned abandoned) {
      dispatch.abandon(abandoned, null);
    } else if (event instanceof Progress progress) {
      dispatch.progress(progress);
    }
  }

  private void resend(long heardUpTo, Dispatch dispatch) {
    for (Attempt last : unacknowledged.takeOverdue(heardUpTo)) {
      CommandIssued command = last.command();
      if (!unacknowledged.exhausted(last)) {
        sendAgain(new Attempt(command, last.number() + 1, clock.getAsLong()), dispatch);
      } else if (!tally.lost(command.robot())) {
        String reason =
            "command %d was sent %d times and never acknowledged"
                .formatted(command.id(), last.number());
        CommandAbandoned abandoned =
            new CommandAbandoned(now, command.robot(), Entry.ALL_SKILLS, reason);
        dispatch.history(abandoned);
        dispatch.abandon(abandoned, command.id());
      }
    }
  }

  private void sendAgain(Attempt attempt, Dispatch dispatch) {
    CommandIssued command = attempt.command();
    unacknowledged.sent(attempt);
    dispatch.history(
        new Entry.Resent(
            new CommandIssued(
                now, command.id(), command.robot(), command.revision(), command.order())));
    dispatch.command(attempt);
  }

  private void publishStatus(Reaction reaction) {
    Status status = end != null && end.aborted() ? Status.ABORTED : execution.status();
    if (published == null || !published.equals(tally.status(status, published.getTime()))) {
      published = tally.status(status, now);
      reaction.send(Topic.STATUS, charter.id(), published);
    }
  }
}
