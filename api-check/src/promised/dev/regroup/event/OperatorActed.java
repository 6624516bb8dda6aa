package dev.regroup.event;

public record OperatorActed(double time, OperatorActed.Action action, String robot, String by)
    implements MissionEvent {
  public enum Action {
    PAUSE,
    RESUME,
    ABORT,
    TAKE_OUT,
    PUT_BACK;
  }
}
