package dev.regroup.schemas.log;

import dev.regroup.event.MissionEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Entries of one mission that are handled together.
 *
 * @param sequence in the history, where a message holds one entry, that entry's number from 0
 * @param causedAt when the report or request behind it was taken in, in ms since 1970
 */
public record Message(String mission, long sequence, long causedAt, List<Entry> entries) {
  public Message(String mission, long causedAt, List<Entry> entries) {
    this(mission, 0, causedAt, entries);
  }

  /** The submission, which can only come first. */
  public Optional<Entry.Submission> submission() {
    return entries.stream()
        .limit(1)
        .filter(Entry.Submission.class::isInstance)
        .map(Entry.Submission.class::cast)
        .findFirst();
  }

  /** The core's events among the entries. */
  public List<MissionEvent> events() {
    List<MissionEvent> events = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry instanceof Entry.Happened happened) {
        events.add(happened.event());
      }
    }
    return events;
  }
}
