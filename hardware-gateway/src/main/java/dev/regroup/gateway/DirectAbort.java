package dev.regroup.gateway;

import dev.regroup.avro.MissionStatus;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.Order;
import dev.regroup.event.Status;
import dev.regroup.reading.InvalidInputException;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.streams.Charter;
import dev.regroup.schemas.streams.Origin;
import dev.regroup.schemas.streams.Reaction;
import java.util.List;
import java.util.Set;

/** An abort that comes past the mission's ordered inputs: its submission, then the action. */
final class DirectAbort {
  private DirectAbort() {}

  static boolean isIn(Origin origin, Message input) {
    List<Entry> entries = input.entries();
    return origin.topic() == Topic.OBSERVATIONS
        && entries.size() == 2
        && entries.get(0) instanceof Entry.Submission
        && entries.get(1) instanceof Entry.Happened happened
        && happened.event() instanceof OperatorActed act
        && act.action() == OperatorActed.Action.ABORT;
  }

  static OperatorActed action(Message input, double now) {
    OperatorActed asked = (OperatorActed) input.events().get(0);
    return new OperatorActed(now, asked.action(), null, asked.by());
  }

  /** Ends a mission whose state, or whose very file, cannot be read. */
  static void force(Message input, String cause, Reaction reaction) {
    Charter charter = new Charter(input.mission(), (Entry.Submission) input.entries().get(0));
    Dispatch dispatch = new Dispatch(charter, reaction, input.causedAt());
    double now = reaction.bookmark().getTime();
    if (reaction.bookmark().getHistoryLength() == 0) {
      dispatch.history(charter.submission());
    }
    dispatch.history(new Entry.Refusal(now, null, cause));
    dispatch.history(action(input, now));
    MissionEnded end = new MissionEnded(now, true);
    dispatch.history(end);
    dispatch.progress(end);
    Set<String> robots = robotsOf(charter);
    for (String robot : robots) {
      // Each command so far is an entry of the history, so its length is an id above them all.
      CommandIssued finish =
          new CommandIssued(
              now, reaction.bookmark().getHistoryLength(), robot, 0, new Order.Finish());
      dispatch.history(finish);
      dispatch.command(new Unacknowledged.Attempt(finish, 1, 0));
    }
    dispatch.end(robots, now);
    dispatch.finish();
    reaction.send(
        Topic.STATUS,
        charter.id(),
        MissionStatus.newBuilder()
            .setMission(charter.id())
            .setStatus(Status.ABORTED.word())
            .setFleet(charter.submission().fleet())
            .setSpeed(charter.submission().speed())
            .setSubmittedAt(charter.submission().submittedAt())
            .setTime(now)
            .setBlockedBecause(cause)
            .build());
  }

  private static Set<String> robotsOf(Charter charter) {
    try {
      return charter.mission().robots().keySet();
    } catch (InvalidInputException e) {
      return Set.of();
    }
  }
}
