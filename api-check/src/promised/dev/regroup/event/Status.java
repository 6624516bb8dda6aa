package dev.regroup.event;

public enum Status {
  RUNNING,
  PAUSED,
  BLOCKED,
  REPEATING,
  COMPLETED,
  ABORTED
}
