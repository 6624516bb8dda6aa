package dev.regroup.schemas.streams;

import dev.regroup.schemas.Topic;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;

/**
 * One service's state for one mission: a fold over its journal. It is called by one thread at a
 * time. If it throws, its input becomes a dead letter and the machine is rebuilt.
 */
public interface MissionMachine {
  /** Takes the next entry of the journal, after the submission, with the topic that caused it. */
  void recall(Topic from, Entry entry);

  /** The journal is through, and the positions are back. */
  default void recalled() {}

  /** Handles a message, the first of which starts with the submission. */
  void react(Origin origin, Message input, Reaction reaction);

  /** Makes the machine of a mission to which nothing has happened yet. */
  interface Factory {
    /** What the machine notes in the positions is kept for it. */
    MissionMachine create(Charter charter, Positions positions);

    /** A machine could not take the message. This may end the mission without one. */
    default void failed(Origin origin, Message input, String cause, Reaction reaction) {}
  }
}
