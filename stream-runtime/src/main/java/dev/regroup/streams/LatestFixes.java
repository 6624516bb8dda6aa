package dev.regroup.streams;

import dev.regroup.event.RobotsMoved.Fix;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The latest fix of each robot. It is saved beside the journal, in space that grows with the fleet
 * and not with time.
 */
public final class LatestFixes {
  private static final int SAVED_PER_ROBOT = 4;
  private static final int ALWAYS_SAVED = 200;

  private final Map<String, Fix> latest = new LinkedHashMap<>();
  private final Map<String, Fix> unsaved = new LinkedHashMap<>();
  private long saved;

  /** Keeps the fix, unless a later one is known. */
  public void note(Fix fix) {
    if (keep(fix)) {
      unsaved.put(fix.robot(), fix);
    }
  }

  public boolean knows(String robot) {
    return latest.containsKey(robot);
  }

  public Collection<Fix> all() {
    return Collections.unmodifiableCollection(latest.values());
  }

  void recall(List<Fix> fixes) {
    fixes.forEach(this::keep);
    saved += fixes.size();
  }

  List<Fix> takeUnsaved() {
    List<Fix> fixes = List.copyOf(unsaved.values());
    unsaved.clear();
    saved += fixes.size();
    return fixes;
  }

  boolean worthCompacting() {
    return saved > ALWAYS_SAVED + (long) SAVED_PER_ROBOT * latest.size();
  }

  void forgetSaved() {
    saved = 0;
    unsaved.putAll(latest);
  }

  private boolean keep(Fix fix) {
    Fix known = latest.get(fix.robot());
    if (known != null && known.time() > fix.time()) {
      return false;
    }
    latest.put(fix.robot(), fix);
    return true;
  }
}
