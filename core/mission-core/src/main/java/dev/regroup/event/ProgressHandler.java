package dev.regroup.event;

/** Acts on each kind of {@link Progress}. */
public interface ProgressHandler {
  void on(StepFinished event);

  void on(RuleBroken event);

  void on(RoundStarted event);

  void on(MissionEnded event);
}
