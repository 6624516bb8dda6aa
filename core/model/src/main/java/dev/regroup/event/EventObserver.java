package dev.regroup.event;

import org.apiguardian.api.API;

/** Acts on a few kinds of event, and hands all others to {@link #otherwise}. */
@API(status = API.Status.INTERNAL)
public interface EventObserver extends EventHandler {
  default void otherwise(MissionEvent event) {}

  @Override
  default void on(HealthChanged event) {
    otherwise(event);
  }

  @Override
  default void on(SpareAdded event) {
    otherwise(event);
  }

  @Override
  default void on(OperatorActed event) {
    otherwise(event);
  }

  @Override
  default void on(Reassignment event) {
    otherwise(event);
  }

  @Override
  default void on(PlanRevision event) {
    otherwise(event);
  }

  @Override
  default void on(CommandIssued event) {
    otherwise(event);
  }

  @Override
  default void on(CommandReported event) {
    otherwise(event);
  }

  @Override
  default void on(CommandAbandoned event) {
    otherwise(event);
  }

  @Override
  default void on(RobotsMoved event) {
    otherwise(event);
  }

  @Override
  default void on(TrafficPlanned event) {
    otherwise(event);
  }

  @Override
  default void on(RobotWaits event) {
    otherwise(event);
  }

  @Override
  default void on(RobotPlaced event) {
    otherwise(event);
  }

  @Override
  default void on(MissionChanged event) {
    otherwise(event);
  }

  @Override
  default void on(RobotRestarted event) {
    otherwise(event);
  }

  @Override
  default void on(Cordon event) {
    otherwise(event);
  }

  @Override
  default void on(Halted event) {
    otherwise(event);
  }

  @Override
  default void on(BatteryReported event) {
    otherwise(event);
  }

  @Override
  default void on(StepFinished event) {
    otherwise(event);
  }

  @Override
  default void on(RuleBroken event) {
    otherwise(event);
  }

  @Override
  default void on(BreachExcused event) {
    otherwise(event);
  }

  @Override
  default void on(RoundStarted event) {
    otherwise(event);
  }

  @Override
  default void on(MissionEnded event) {
    otherwise(event);
  }

  @Override
  default void on(BatteryChanged event) {
    otherwise(event);
  }

  @Override
  default void on(ChargeEnded event) {
    otherwise(event);
  }

  @Override
  default void on(TaskFailed event) {
    otherwise(event);
  }

  @Override
  default void on(RouteBlocked event) {
    otherwise(event);
  }

  @Override
  default void on(RobotDisplaced event) {
    otherwise(event);
  }

  @Override
  default void on(Jammed event) {
    otherwise(event);
  }

  @Override
  default void on(StopBegun event) {
    otherwise(event);
  }

  @Override
  default void on(StopMade event) {
    otherwise(event);
  }

  @Override
  default void on(OrderDropped event) {
    otherwise(event);
  }

  @Override
  default void on(PartBegan event) {
    otherwise(event);
  }
}
