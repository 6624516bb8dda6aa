package dev.regroup.allocation;

import java.util.Set;
import java.util.TreeSet;

/** What has happened since the last revision, and so which clusters the next must look at. */
final class Unanswered {
  record Saved(
      Set<String> robots,
      Set<String> freed,
      Set<String> tasks,
      Set<Long> additions,
      boolean anyRestored,
      boolean floorChanged,
      boolean ordersDue,
      boolean meansChanged) {}

  /** Those whose health, place or battery has changed. */
  final Set<String> robots = new TreeSet<>();

  /** Those that have ended an order, and can wait a moment for the next revision. */
  final Set<String> freed = new TreeSet<>();

  /** Those that were cancelled, failed or unloaded. */
  final Set<String> tasks = new TreeSet<>();

  final Set<Long> additions = new TreeSet<>();

  boolean anyRestored;

  /** Whether a body or a closed area has got in the way, or is gone. */
  boolean floorChanged;

  /** Whether a revision is due for work that waits, though no robot has changed. */
  boolean ordersDue;

  /** Whether anything has happened that could let an order go on that was held up. */
  boolean meansChanged;

  Saved save() {
    return new Saved(
        robots, freed, tasks, additions, anyRestored, floorChanged, ordersDue, meansChanged);
  }

  Unanswered load(Saved saved) {
    robots.addAll(saved.robots());
    freed.addAll(saved.freed());
    tasks.addAll(saved.tasks());
    additions.addAll(saved.additions());
    anyRestored = saved.anyRestored();
    floorChanged = saved.floorChanged();
    ordersDue = saved.ordersDue();
    meansChanged = saved.meansChanged();
    return this;
  }

  /** What a revision answers, once one is made. */
  Unanswered withTheFreed() {
    Unanswered all = new Unanswered().load(save());
    all.robots.addAll(freed);
    return all;
  }
}
