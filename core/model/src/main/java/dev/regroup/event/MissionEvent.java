package dev.regroup.event;

import org.apiguardian.api.API;

/** A fact about one mission. */
public sealed interface MissionEvent
    permits BatteryReported,
        RobotRestarted,
        MissionChanged,
        HealthChanged,
        SpareAdded,
        OperatorActed,
        Reassignment,
        PlanRevision,
        CommandIssued,
        CommandReported,
        CommandAbandoned,
        RobotsMoved,
        TrafficPlanned,
        RobotWaits,
        RobotPlaced,
        Cordon,
        Halted,
        PartBegan,
        Progress {
  /** Seconds since the mission's start. */
  double time();

  @API(status = API.Status.INTERNAL)
  <R> R accept(EventVisitor<R> visitor);

  @API(status = API.Status.INTERNAL)
  void accept(EventHandler handler);
}
