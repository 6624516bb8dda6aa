package dev.regroup.event;

import org.apiguardian.api.API;

/** Gives a value for each kind of event, so a new kind fails to compile until it has one. */
@API(status = API.Status.INTERNAL)
public interface EventVisitor<R> {
  R visit(HealthChanged event);

  R visit(SpareAdded event);

  R visit(OperatorActed event);

  R visit(Reassignment event);

  R visit(PlanRevision event);

  R visit(CommandIssued event);

  R visit(CommandReported event);

  R visit(CommandAbandoned event);

  R visit(RobotsMoved event);

  R visit(TrafficPlanned event);

  R visit(RobotWaits event);

  R visit(RobotPlaced event);

  R visit(StepFinished event);

  R visit(RuleBroken event);

  R visit(RoundStarted event);

  R visit(MissionEnded event);

  R visit(MissionChanged event);

  R visit(RobotRestarted event);

  R visit(Cordon event);

  R visit(Halted event);

  R visit(BreachExcused event);

  R visit(BatteryReported event);

  R visit(BatteryChanged event);

  R visit(ChargeEnded event);

  R visit(TaskFailed event);

  R visit(RouteBlocked event);

  R visit(RobotDisplaced event);

  R visit(Jammed event);

  R visit(StopBegun event);

  R visit(StopMade event);

  R visit(OrderDropped event);

  R visit(PartBegan event);
}
