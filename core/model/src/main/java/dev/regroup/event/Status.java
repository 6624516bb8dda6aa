package dev.regroup.event;

import java.util.Locale;

/** Where a mission stands. */
public enum Status {
  RUNNING,
  PAUSED,
  BLOCKED,
  REPEATING,
  COMPLETED,
  ABORTED,

  /** It is open, and waits for more work. */
  IDLE;

  /** The word that users see. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
