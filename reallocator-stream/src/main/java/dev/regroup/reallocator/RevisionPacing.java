package dev.regroup.reallocator;

import dev.regroup.event.MissionChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.StopBegun;
import dev.regroup.event.StopMade;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Origin;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * Lets one revision answer many orders while the reallocator is behind, so that it catches up. A
 * failure never waits. The next pulse brings what was put off.
 */
final class RevisionPacing {
  private static final long BEHIND_MS = 150;
  private static final long LONGEST_GAP_MS = 250;

  private final LongSupplier clock;
  private long revisedAt;

  /** The clock is in ms since 1970. */
  RevisionPacing(LongSupplier clock) {
    this.clock = clock;
  }

  /** {@code news} is what the input has put in the log. */
  boolean mayWait(Origin input, List<Entry> news) {
    long now = clock.getAsLong();
    return now - input.appendedAt() > BEHIND_MS
        && now - revisedAt < LONGEST_GAP_MS
        && news.stream().allMatch(RevisionPacing::isRoutine);
  }

  void revised() {
    revisedAt = clock.getAsLong();
  }

  private static boolean isRoutine(Entry entry) {
    if (entry instanceof Entry.Happened happened) {
      MissionEvent event = happened.event();
      return event instanceof StopBegun
          || event instanceof StopMade
          || (event instanceof MissionChanged changed && changed.applied().onlyAddsOrders());
    }
    return entry instanceof Entry.Answer;
  }
}
