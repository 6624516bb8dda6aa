package dev.regroup.schemas.log;

import dev.regroup.event.BatteryChanged;
import dev.regroup.event.BreachExcused;
import dev.regroup.event.ChargeEnded;
import dev.regroup.event.EventHandler;
import dev.regroup.event.Jammed;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.OrderDropped;
import dev.regroup.event.Progress;
import dev.regroup.event.RobotDisplaced;
import dev.regroup.event.RoundStarted;
import dev.regroup.event.RouteBlocked;
import dev.regroup.event.RuleBroken;
import dev.regroup.event.StepFinished;
import dev.regroup.event.StopBegun;
import dev.regroup.event.StopMade;
import dev.regroup.event.TaskFailed;

/** Acts on each kind of entry, so a new kind fails to compile until it is dealt with. */
public interface EntryHandler extends EventHandler {
  void on(Entry.Submission entry);

  void on(Entry.Injection entry);

  void on(Entry.Resent entry);

  void on(Entry.Calm entry);

  void on(Entry.Refusal entry);

  void on(Entry.Input entry);

  void on(Entry.FleetReady entry);

  void on(Entry.Snapshot entry);

  void on(Entry.ChangeRequest entry);

  void on(Entry.Answer entry);

  void on(Entry.Tolerance entry);

  void on(Entry.Unknown entry);

  /** For the services, which pass all kinds of progress on alike. */
  interface WithProgress extends EntryHandler {

    void on(Progress event);

    @Override
    default void on(TaskFailed event) {
      on((Progress) event);
    }

    @Override
    default void on(RouteBlocked event) {
      on((Progress) event);
    }

    @Override
    default void on(RobotDisplaced event) {
      on((Progress) event);
    }

    @Override
    default void on(BatteryChanged event) {
      on((Progress) event);
    }

    @Override
    default void on(ChargeEnded event) {
      on((Progress) event);
    }

    @Override
    default void on(StepFinished event) {
      on((Progress) event);
    }

    @Override
    default void on(RuleBroken event) {
      on((Progress) event);
    }

    @Override
    default void on(BreachExcused event) {
      on((Progress) event);
    }

    @Override
    default void on(Jammed event) {
      on((Progress) event);
    }

    @Override
    default void on(StopBegun event) {
      on((Progress) event);
    }

    @Override
    default void on(StopMade event) {
      on((Progress) event);
    }

    @Override
    default void on(OrderDropped event) {
      on((Progress) event);
    }

    @Override
    default void on(RoundStarted event) {
      on((Progress) event);
    }

    @Override
    default void on(MissionEnded event) {
      on((Progress) event);
    }
  }
}
