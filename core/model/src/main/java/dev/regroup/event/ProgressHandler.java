package dev.regroup.event;

import org.apiguardian.api.API;

/** Acts on each kind of {@link Progress}. */
@API(status = API.Status.INTERNAL)
public interface ProgressHandler {
  void on(StepFinished event);

  void on(RuleBroken event);

  void on(BreachExcused event);

  void on(RoundStarted event);

  void on(MissionEnded event);

  void on(BatteryChanged event);

  void on(ChargeEnded event);

  void on(TaskFailed event);

  void on(RouteBlocked event);

  void on(RobotDisplaced event);

  void on(Jammed event);

  void on(StopBegun event);

  void on(StopMade event);

  void on(OrderDropped event);
}
