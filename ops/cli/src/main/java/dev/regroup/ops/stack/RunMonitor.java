package dev.regroup.ops.stack;

import dev.regroup.event.BreachExcused;
import dev.regroup.event.EventObserver;
import dev.regroup.event.Halted;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionChanged;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RuleBroken;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.mission.Mission;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.schemas.log.Entry;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;

/** Follows the one mission of {@code regroup run}, and knows when there is no more to see. */
final class RunMonitor implements EventObserver {
  private final TraceBuilder trace;
  private final boolean attended;
  private final boolean hasFaults;
  private boolean finishSent;
  private int scriptedLeft;
  private boolean breached;
  private boolean halted;
  private boolean changed;
  private long steps;
  private long calmAfterSteps = -1;
  private int decided = -1;
  private int planned = -1;

  /** {@code attended} says whether an operator could resume it. */
  RunMonitor(Mission mission, boolean attended) {
    this.attended = attended;
    trace = new TraceBuilder(mission);
    scriptedLeft = mission.changes().size();
    hasFaults = !mission.faults().isEmpty();
  }

  void apply(Entry entry) {
    if (entry instanceof Entry.Calm calm) {
      calmAfterSteps = calm.steps();
    } else if (entry instanceof Entry.Happened happened) {
      trace.apply(happened.event());
      happened.event().accept(this);
    }
  }

  @Override
  public void on(StepFinished step) {
    steps++;
    breached = false;
  }

  @Override
  public void on(RuleBroken breach) {
    breached |= breach.inForce();
  }

  @Override
  public void on(BreachExcused excused) {
    breached = false;
  }

  @Override
  public void on(Halted halt) {
    halted = !attended;
  }

  @Override
  public void on(HealthChanged change) {
    calmAfterSteps = -1;
  }

  @Override
  public void on(OperatorActed act) {
    changed |=
        act.action() == OperatorActed.Action.FINISH
            && trace.state().agenda().steps().stream().anyMatch(Step::waits);
  }

  @Override
  public void on(MissionChanged change) {
    scriptedLeft -= change.scripted() ? 1 : 0;
    changed |= change.refusedBecause() == null;
  }

  @Override
  public void on(Reassignment decision) {
    changed = false;
    decided = decision.revision();
  }

  @Override
  public void on(PlanRevision plan) {
    planned = plan.revision();
  }

  /**
   * True once, when an open mission has had its last scripted fault. One that follows a task may
   * never fall.
   */
  boolean takeFinish() {
    boolean outOfWork =
        planned >= 0 && (trace.state().agenda().nothingDue() || trace.hasFlownRound());
    boolean due =
        !finishSent
            && trace.state().awaitsFinish()
            && (!hasFaults
                || calmAfterSteps == Entry.Calm.FOR_GOOD
                || (calmAfterSteps >= steps && outOfWork));
    finishSent |= due;
    return due;
  }

  /**
   * Whether it has ended, is halted with nobody to resume it, or is blocked or has flown a round
   * with no scripted fault or change to come.
   */
  boolean over() {
    return switch (trace.status()) {
      case COMPLETED, ABORTED -> true;
      case BLOCKED -> isSettled() && !breached;
      case REPEATING -> isSettled() && trace.state().orders().open().isEmpty();
      case PAUSED -> halted;
      case RUNNING, IDLE -> false;
    };
  }

  private boolean isSettled() {
    return !trace.state().staysOpen()
        && planned == decided
        && scriptedLeft == 0
        && !changed
        && calmAfterSteps >= steps;
  }

  int exitCode() {
    return halted ? ExitCode.BLOCKED : ExitCode.of(trace.status());
  }

  Trace trace() {
    return trace.build();
  }
}
