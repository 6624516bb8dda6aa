package dev.regroup.event;

import org.apiguardian.api.API;

/** Acts on each kind of {@link Progress}. */
@API(status = API.Status.INTERNAL)
public interface ProgressHandler {
  void on(StepFinished event);

  void on(RuleBroken event);

  void on(RoundStarted event);

  void on(MissionEnded event);
}
