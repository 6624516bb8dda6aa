package dev.regroup.allocation;

import java.util.Set;
import java.util.TreeSet;

/** What has happened since the last revision, and so which clusters the next must look at. */
final class Unanswered {
  record Saved(
      Set<String> robots,
      Set<String> tasks,
      Set<Long> additions,
      boolean anyRestored,
      boolean floorChanged) {}

  /** Those whose health, place or battery has changed. */
  final Set<String> robots = new TreeSet<>();

  /** Those that were cancelled, failed or unloaded. */
  final Set<String> tasks = new TreeSet<>();

  final Set<Long> additions = new TreeSet<>();

  boolean anyRestored;

  /** Whether a body or a closed area has got in the way, or is gone. */
  boolean floorChanged;

  Saved save() {
    return new Saved(robots, tasks, additions, anyRestored, floorChanged);
  }

  Unanswered load(Saved saved) {
    robots.addAll(saved.robots());
    tasks.addAll(saved.tasks());
    additions.addAll(saved.additions());
    anyRestored = saved.anyRestored();
    floorChanged = saved.floorChanged();
    return this;
  }
}
