package dev.regroup.gateway;

import dev.regroup.avro.MissionStatus;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.Halted;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.Order;
import dev.regroup.event.Status;
import dev.regroup.mission.Mission;
import dev.regroup.reading.ChangeReader;
import dev.regroup.reading.InvalidInputException;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.log.Origin;
import dev.regroup.streams.LatestFixes;
import dev.regroup.streams.MissionMachine;
import dev.regroup.streams.Reaction;
import dev.regroup.streams.SubmittedMission;
import io.micrometer.core.instrument.Timer;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Makes the gateway's machines, and holds what they share.
 *
 * @param clock in ms since 1970
 * @param fetchableSince as {@link CommandVisibility#fetchableSince}
 */
record ExecutionMachines(
    GatewaySettings settings, LongSupplier clock, LongUnaryOperator fetchableSince, Timer latency)
    implements MissionMachine.Factory {
  long now() {
    return clock.getAsLong();
  }

  @Override
  public MissionMachine create(SubmittedMission submitted, LatestFixes fixes) {
    return new ExecutionMachine(submitted, fixes, this);
  }

  /** Whatever stops robots: a pause, an abort, a halt or a closure, straight from whoever asks. */
  @Override
  public boolean isUrgent(Origin origin, Message message) {
    return origin.topic() == Topic.MISSIONS
        && (message.entries().stream()
                .anyMatch(
                    entry ->
                        entry instanceof Entry.ChangeRequest change
                            && !change.orders()
                            && ChangeReader.closesAnything(change.sourceBytes()))
            || message.events().stream()
                .anyMatch(
                    event ->
                        event instanceof Halted
                            || (event instanceof OperatorActed act && Steering.concerns(act))));
  }

  /**
   * Does the least that ends a mission. Without its submission, only the reallocator can free its
   * robots.
   */
  @Override
  public void giveUp(
      Topic log,
      Message input,
      Entry.@Nullable Submission readable,
      String cause,
      Reaction reaction) {
    Entry.Submission submission =
        readable != null
            ? readable
            : new Entry.Submission(
                ByteBuffer.allocate(0), Entry.Submission.REAL, 1, input.causedAt(), "", 1);
    SubmittedMission submitted = new SubmittedMission(input.mission(), submission);
    GatewayOutput output = new GatewayOutput(submitted, reaction, input.causedAt());
    double now = reaction.bookmark().getTime();
    MissionEnded end = new MissionEnded(now, true);
    output.begin();
    output.history(new Entry.Refusal(now, null, cause));
    output.history(new OperatorActed(now, OperatorActed.Action.ABORT, null, "regroup"));
    output.history(end);
    output.toPlanners(end);
    Optional<Mission> mission = read(submitted);
    Set<String> robots = mission.map(known -> known.robots().keySet()).orElse(Set.of());
    for (String robot : robots) {
      // A bookmark from before it had the last id still has a longer history than that.
      long id =
          Math.max(
              reaction.bookmark().getLastCommand() + 1, reaction.bookmark().getHistoryLength());
      CommandIssued finish = new CommandIssued(now, id, robot, 0, new Order.Finish());
      output.history(finish);
      output.command(finish, 1);
    }
    output.end(
        robots, mission.map(known -> submitted.siteOf(known.robots().values())).orElse(null), now);
    output.finish(now);
    reaction.send(
        Topic.STATUS,
        submitted.id(),
        MissionStatus.newBuilder()
            .setMission(submitted.id())
            .setStatus(Status.ABORTED.word())
            .setFleet(submission.fleet())
            .setSpeed(submission.speed())
            .setSubmittedAt(submission.submittedAt())
            .setSubmittedBy(submission.by())
            .setDigest(submitted.digest())
            .setTime(now)
            .setBlockedBecause(cause)
            .build());
  }

  private static Optional<Mission> read(SubmittedMission submitted) {
    try {
      return Optional.of(submitted.mission());
    } catch (InvalidInputException e) {
      return Optional.empty();
    }
  }
}
