package dev.regroup.event;

import org.apiguardian.api.API;

/**
 * Regroup pauses the mission, since a person must look before it can safely go on. An operator
 * resumes it.
 *
 * @param reason what happened and what to do, in plain words
 */
@API(status = API.Status.INTERNAL)
public record Halted(double time, Cause cause, String robot, String reason)
    implements MissionEvent {
  /** What the robot did. */
  public enum Cause {
    /** It broke a rule that the mission cannot do without. */
    BREACH,
    /** It knows a command that the history lacks, as after a backup was restored. */
    UNKNOWN_COMMAND,
    /** It says that it picked or dropped a load, which cannot count as that task. */
    STRAY_LOAD
  }

  public static Halted overUnknownCommand(double time, String robot) {
    return new Halted(
        time,
        Cause.UNKNOWN_COMMAND,
        robot,
        robot
            + " knows a command that this history lacks, as after a backup was restored."
            + " Check what the robots have done and carry, and then resume or abort");
  }

  @Override
  public <R> R accept(EventVisitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public void accept(EventHandler handler) {
    handler.on(this);
  }
}
