package dev.regroup.ops.cli;

import dev.regroup.event.Status;

/** What the process tells its caller. */
public final class ExitCode {
  /** Done, with waivers too. */
  public static final int DONE = 0;

  /** An operation or an audit failed. */
  public static final int FAILED = 1;

  public static final int BAD_INPUT = 2;
  public static final int BLOCKED = 3;

  private ExitCode() {}

  /** The code for a mission that stopped in the given status. */
  public static int of(Status status) {
    return switch (status) {
      case BLOCKED -> BLOCKED;
      case ABORTED -> FAILED;
      case RUNNING, IDLE, PAUSED, REPEATING, COMPLETED -> DONE;
    };
  }
}
