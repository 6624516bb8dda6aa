package dev.regroup.streams;

import dev.regroup.avro.Bookmark;
import dev.regroup.event.HealthChanged;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.log.Origin;

/** A mission's machine in memory, with what is saved beside its journal. */
record LoadedMission(SubmittedMission submitted, MissionMachine machine, LatestFixes fixes) {
  /** Pages after which a journal is worth a snapshot, if it also outweighs the last one. */
  static final int SNAPSHOT_PAGES = 128;

  private static final int SNAPSHOT_WEIGHT = 4;

  static LoadedMission create(MissionMachine.Factory factory, SubmittedMission submitted) {
    var unusedUnlessUnreadable = submitted.mission();
    LatestFixes fixes = new LatestFixes();
    return new LoadedMission(submitted, factory.create(submitted, fixes), fixes);
  }

  void recall(Topic from, Entry entry) {
    if (entry instanceof Entry.Snapshot snapshot) {
      machine.restore(snapshot.stateBytes());
    } else if (entry instanceof Entry.Unknown) {
      throw new IllegalStateException("its journal holds " + Entry.Unknown.CAUSE);
    } else {
      machine.recall(from, entry);
    }
  }

  void react(Origin origin, Message input, Reaction reaction) {
    machine.react(origin, input, reaction);
    Bookmark bookmark = reaction.bookmark();
    // The answer to a failure must not wait for a snapshot, unless failures never stop.
    boolean answersFailure = input.events().stream().anyMatch(HealthChanged.class::isInstance);
    if (!bookmark.getEnded()
        && bookmark.getJournalLength() >= (answersFailure ? 8L : 1L) * SNAPSHOT_PAGES
        && bookmark.getJournalBytes() >= SNAPSHOT_WEIGHT * bookmark.getSnapshotBytes()) {
      reaction.replaceJournal(submitted.submission(), machine.snapshot());
    }
  }
}
