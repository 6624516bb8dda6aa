package dev.regroup.event;

import org.apiguardian.api.API;

/** What execution tells the reallocator, which counts these to say what a decision rests on. */
@API(status = API.Status.INTERNAL)
public sealed interface Progress extends MissionEvent
    permits StopBegun,
        StopMade,
        OrderDropped,
        Jammed,
        RobotDisplaced,
        RouteBlocked,
        TaskFailed,
        ChargeEnded,
        BatteryChanged,
        StepFinished,
        RuleBroken,
        BreachExcused,
        RoundStarted,
        MissionEnded {
  @API(status = API.Status.INTERNAL)
  void accept(ProgressHandler handler);

  @Override
  default void accept(EventHandler handler) {
    accept((ProgressHandler) handler);
  }
}
