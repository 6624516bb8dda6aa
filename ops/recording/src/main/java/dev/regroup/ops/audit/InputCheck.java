package dev.regroup.ops.audit;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.log.AppliedOffset;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Origin;
import java.util.HashMap;
import java.util.Map;

/** Finds inputs that took effect twice, and commands that went out again after their successor. */
final class InputCheck {
  private record Source(Topic topic, int partition) {}

  private final Findings findings;
  private final Map<Source, AppliedOffset> applied = new HashMap<>();
  private final Map<String, CommandIssued> latestCommand = new HashMap<>();
  private double requestedAt = Double.NEGATIVE_INFINITY;
  private boolean inRepeat;

  InputCheck(Findings findings) {
    this.findings = findings;
  }

  /** Returns whether the entry is a repeated action of an operator, which permits nothing. */
  boolean repeats(Entry entry) {
    MissionEvent event = entry instanceof Entry.Happened happened ? happened.event() : null;
    if (entry instanceof Entry.Input input) {
      check(input.origin());
    } else if (entry instanceof Entry.Resent resent) {
      check(resent.command());
    } else if (event instanceof CommandIssued command) {
      latestCommand.put(command.robot(), command);
    } else if (entry instanceof Entry.Injection
        || (event instanceof OperatorActed act && act.action() != OperatorActed.Action.ABORT)) {
      // Release 0.1.0 named no inputs, but none of its requests overtook another.
      boolean backInTime = applied.isEmpty() && entry.time() < requestedAt;
      if (backInTime && !inRepeat) {
        findings.raise(
            Check.DECISIONS, "it is older than a request before it, so it took effect twice");
      }
      requestedAt = Math.max(requestedAt, entry.time());
      return backInTime || inRepeat;
    }
    return false;
  }

  private void check(Origin input) {
    Source source = new Source(input.topic(), input.partition());
    AppliedOffset last = applied.getOrDefault(source, AppliedOffset.NONE);
    inRepeat = last.covers(input);
    if (inRepeat) {
      findings.raise(
          Check.DECISIONS,
          "the input at offset %d of %s-%d took effect twice"
              .formatted(input.offset(), input.topic().topicName(), input.partition()));
    } else {
      applied.put(source, last.after(input));
    }
  }

  private void check(CommandIssued resent) {
    CommandIssued latest = latestCommand.get(resent.robot());
    if (latest == null || latest.id() != resent.id() || !latest.order().equals(resent.order())) {
      findings.raise(
          Check.COMMANDS,
          "command %d to %s is sent again, but is not its latest"
              .formatted(resent.id(), resent.robot()));
    }
  }
}
