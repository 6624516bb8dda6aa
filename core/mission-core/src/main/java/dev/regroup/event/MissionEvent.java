package dev.regroup.event;

/** A fact about one mission. */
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
  /** Seconds since the mission's start. */
  double time();

  <R> R accept(EventVisitor<R> visitor);

  void accept(EventHandler handler);
}
