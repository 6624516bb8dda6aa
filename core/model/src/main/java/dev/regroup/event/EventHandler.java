package dev.regroup.event;

import org.apiguardian.api.API;

/** Acts on each kind of event, so a new kind fails to compile until it is dealt with. */
@API(status = API.Status.INTERNAL)
public interface EventHandler extends ProgressHandler {
  void on(HealthChanged event);

  void on(SpareAdded event);

  void on(OperatorActed event);

  void on(Reassignment event);

  void on(PlanRevision event);

  void on(CommandIssued event);

  void on(CommandReported event);

  void on(CommandAbandoned event);

  void on(RobotsMoved event);

  void on(TrafficPlanned event);

  void on(RobotWaits event);

  void on(RobotPlaced event);

  void on(MissionChanged event);

  void on(RobotRestarted event);

  void on(Cordon event);

  void on(Halted event);

  void on(BatteryReported event);

  void on(PartBegan event);
}
