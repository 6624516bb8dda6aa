package dev.regroup.event;

public sealed interface MissionEvent
    permits HealthChanged,
        SpareAdded,
        OperatorActed,
        Reassignment,
        PlanRevision,
        CommandIssued,
        CommandReported,
        CommandAbandoned,
        RobotsMoved,
        Progress {
  double time();
}
