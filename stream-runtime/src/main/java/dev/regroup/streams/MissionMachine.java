package dev.regroup.streams;

import dev.regroup.schemas.Topic;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.log.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One service's state for one mission: a fold over its journal. It is called by one thread at a
 * time. If it throws, its input becomes a dead letter and the machine is rebuilt.
 */
public interface MissionMachine {
  /** Takes the next entry of the journal, after the submission, with the topic that caused it. */
  void recall(Topic from, Entry entry);

  /** The journal is through, and the positions are back. */
  default void recalled() {}

  /**
   * Gives it a condition that holds while an urgent message waits. It should then cut its work
   * short.
   */
  default void yieldWhile(BooleanSupplier urgent) {}

  /** Handles a message, the first of which starts with the submission. */
  void react(Origin origin, Message input, Reaction reaction);

  /** Stands for the whole journal so far. Its size must not depend on the journal's. */
  byte[] snapshot();

  /** Takes a snapshot's place, before any entry is recalled. */
  void restore(byte[] snapshot);

  /** Makes the machine of a mission to which nothing has happened yet. */
  interface Factory {
    /** What the machine notes in the fixes is kept for it. */
    MissionMachine create(SubmittedMission submitted, LatestFixes fixes);

    /**
     * Whether the message goes ahead of those of other topics that wait, and of the work in hand.
     */
    default boolean isUrgent(Origin origin, Message message) {
      return false;
    }

    /**
     * Ends a mission that this release cannot read or rebuild, by telling the next service.
     *
     * @param log the stage's first output
     * @param submission null if not even that can be read
     */
    default void giveUp(
        Topic log,
        Message input,
        Entry.@Nullable Submission submission,
        String cause,
        Reaction reaction) {
      List<Entry> entries = new ArrayList<>();
      if (reaction.startsMission() && submission != null) {
        entries.add(submission);
      }
      entries.add(new Entry.Refusal(reaction.bookmark().getTime(), null, cause));
      reaction.send(log, new Message(input.mission(), input.causedAt(), entries));
      reaction.bookmark().setEnded(true);
    }
  }
}
