package dev.regroup.execution;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.Halted;
import dev.regroup.event.Leg;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.Order;
import dev.regroup.event.RoundStarted;
import dev.regroup.event.RuleChange;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.mission.Charger;
import dev.regroup.mission.OrderStop;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Task;
import dev.regroup.state.Agenda;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Has a step's robots work so that they end together, and finishes the step on their word. */
final class StepControl {
  /** Keeps instants apart, even in a trace that is rounded to milliseconds. */
  private static final double APART = 0.002;

  private static final double ROUNDING = 1e-6;
  private static final double LOOK_AGAIN = 0.25;

  /** A round with no work in it must still take time. */
  private static final double IDLE_ROUND_SECONDS = 1;

  record Saved(
      Map<Integer, Set<String>> working,
      Set<Integer> putOff,
      double lastProgress,
      double lastStep,
      boolean lastNeedsRoom,
      double roundStartedAt,
      boolean workedInRound) {}

  private final MissionState state;
  private final Function<String, TrackedRobot> robots;
  private final Worklist<Integer> stepsToCheck;
  private final StepReadiness readiness;
  private final RuleMonitor rules;
  private final Worklist<String> robotsToSteer;
  private final TrafficControl traffic;
  private final BatteryMonitor batteries;
  private final Deeds deeds;
  private final StopControl stops;
  private final Map<Integer, Set<String>> working = new HashMap<>();
  private final Set<Integer> putOff = new LinkedHashSet<>();
  private double lastProgress;
  private double lastStep = Double.NEGATIVE_INFINITY;
  private boolean lastNeedsRoom;
  private double roundStartedAt = Double.NEGATIVE_INFINITY;
  private boolean workedInRound;

  StepControl(
      MissionState state,
      Function<String, TrackedRobot> robots,
      Worklist<Integer> stepsToCheck,
      StepReadiness readiness,
      RuleMonitor rules,
      Worklist<String> robotsToSteer,
      TrafficControl traffic,
      BatteryMonitor batteries,
      Deeds deeds,
      StopControl stops) {
    this.stops = stops;
    this.deeds = deeds;
    this.batteries = batteries;
    this.traffic = traffic;
    this.state = state;
    this.robots = robots;
    this.stepsToCheck = stepsToCheck;
    this.readiness = readiness;
    this.rules = rules;
    this.robotsToSteer = robotsToSteer;
  }

  void progressed(double time) {
    lastProgress = Math.max(lastProgress, time);
  }

  /** Call while the agenda still has the step. */
  void stepFinished(StepFinished finished) {
    Step step = state.agenda().find(finished.step());
    progressed(finished.time());
    lastStep = finished.time();
    lastNeedsRoom = step != null && !step.rules().isEmpty();
    workedInRound |= !finished.done().isEmpty();
    working.remove(finished.step());
  }

  void choreEnded(int step) {
    working.remove(step);
  }

  void roundStarted(double time) {
    progressed(time);
    lastStep = time;
    lastNeedsRoom = true;
    roundStartedAt = time;
    workedInRound = false;
  }

  void workBegan(String robot, int step) {
    working.computeIfAbsent(step, unused -> new LinkedHashSet<>()).add(robot);
  }

  /** Has the step checked if the work was broken off, or was the last under way. */
  void workEnded(String robot, int step, boolean brokenOff) {
    Set<String> others = working.get(step);
    if (others == null || (others.remove(robot) && others.isEmpty()) || brokenOff) {
      stepsToCheck.mark(step);
    }
  }

  void takeUpWhatWasPutOff() {
    putOff.forEach(stepsToCheck::mark);
    putOff.clear();
  }

  void planChanged() {
    takeUpWhatWasPutOff();
    working
        .entrySet()
        .removeIf(step -> step.getValue().isEmpty() && state.agenda().find(step.getKey()) == null);
  }

  void advance(Step step, Outbox outbox) {
    Set<String> atWork = working.getOrDefault(step.id(), Set.of());
    boolean ready =
        step.due()
            && !step.waits()
            && !state.robotsMustHold()
            && !state.agenda().anyDue(step.after())
            && readiness.isReady(step, outbox.now());
    if (!step.inWord() && !step.charges()) {
      if (ready && stops.advance(step, outbox)) {
        putOff.add(step.id());
      }
    } else if (!ready) {
      // Tasks end together or not at all.
      atWork.forEach(robot -> outbox.command(robot, new Order.Hold()));
    } else if (awaitsLastWord(step)) {
      putOff.add(step.id());
    } else if (step.charges()) {
      step.assigned()
          .forEach(
              (task, robot) -> {
                if (!batteries.isTaken(task) && outbox.events().isEmpty()) {
                  outbox.command(
                      robot,
                      new Order.Work(
                          step.id(),
                          task,
                          Charger.SKILL,
                          0,
                          batteries.secondsToCharge(robots.apply(robot))));
                }
              });
    } else if (clearsTheWay(step, step.id(), outbox)) {
      if (!isUnderWay(step)) {
        begin(step, outbox);
      } else if (atWork.isEmpty()) {
        finish(step, outbox);
      }
    }
  }

  /**
   * Makes a step of the robot's deed alone, unless its own step is going to count it. Where that
   * does not fit the plan, a revision follows.
   *
   * @return the earliest time for that; infinite if there is nothing to count
   */
  double count(TrackedRobot robot, Outbox outbox) {
    Deeds.Deed deed = deeds.of(robot.name()).orElse(null);
    // A step would write the breach into the run's word, where no operator could excuse it.
    boolean inBreach =
        !state.brokenRules().breaches().isEmpty()
            && (state.robotsMustHold() || state.isLeavingBreach());
    if (deed == null || inBreach) {
      return Double.POSITIVE_INFINITY;
    }
    Optional<String> doubt = deeds.doubtOf(robot.name(), deed);
    if (doubt.isPresent()) {
      String reason =
          "%s says that it did %s, but %s. Undo what it did with that load, and then resume"
              .formatted(robot.name(), deed.task(), doubt.get());
      outbox.report(new Halted(outbox.now(), Halted.Cause.STRAY_LOAD, robot.name(), reason));
      return outbox.now();
    }
    Optional<OrderStop> stop = OrderStop.named(deed.task());
    if (stop.isPresent()) {
      outbox.report(stops.count(deed, stop.get(), robot.name()));
      return outbox.now();
    }
    Step step = state.agenda().find(deed.step());
    if (step != null
        && step.due()
        && !step.waits()
        && robot.name().equals(step.assigned().get(deed.task()))
        && robot.mayDo(deed.task())
        && (step.tasks().size() > 1 || (robot.work() != null && !state.robotsMustHold()))) {
      return Double.POSITIVE_INFINITY;
    }
    RuleChange ruleChange = step == null ? RuleChange.NONE : step.rules();
    double time = Math.max(earliestAfterLastStep(ruleChange), deed.endedAt());
    if (time <= outbox.now()) {
      outbox.report(
          new StepFinished(
              time,
              deed.step(),
              Map.of(deed.task(), robot.name()),
              List.of(),
              rules.brokenAt(ruleChange),
              List.of()));
    }
    return time;
  }

  /** Once no step is due, ends the mission or starts its next round. */
  void endRoundOrMission(Outbox outbox) {
    Agenda agenda = state.agenda();
    if (state.robotsMustHold() || agenda.blocked() || state.awaitsRevision()) {
      return;
    } else if (state.orders().heldUp() > 0 && state.ordersCanWaitNoLonger()) {
      stops.waiveTheRest(outbox);
    }
    if (!outbox.events().isEmpty()
        || (agenda.hasWork()
            ? !agenda.nothingDue() || !agenda.hasRounds()
            : state.staysOpen() || !state.orders().open().isEmpty())) {
      return;
    }
    double earliest = roundStartedAt + (workedInRound ? 0 : IDLE_ROUND_SECONDS);
    if (!agenda.hasWork()) {
      outbox.report(new MissionEnded(outbox.now(), false));
    } else if (!isDeferred(Leg.ROUND_START, earliest, outbox)
        && readiness.isReadyForRound()
        && traffic.isReadyForRound()) {
      // A robot that stepped aside within the round would not be back at its end.
      if (agenda.steps().stream()
              .allMatch(step -> step.waits() || clearsTheWay(step, Leg.ROUND_START, outbox))
          && !batteries.reportAll(outbox)) {
        outbox.report(new RoundStarted(outbox.now(), agenda.revision()));
      }
    }
  }

  /**
   * A plan rests on positions that are a little old, so a robot may stand in a region that the step
   * would bar, or be on its way through. Says whether none is. If not, it has them leave, and sees
   * to it that what waits is checked again.
   */
  private boolean clearsTheWay(Step step, int waiting, Outbox outbox) {
    if (step.rules().binding().isEmpty()) {
      return true;
    }
    Set<String> inTheWay = rules.inTheWayOf(step);
    for (RobotState member : state.fleet().robots()) {
      List<String> regions =
          state.rulebook().binding(member.robot()).stream()
              .filter(rule -> rule.keepsOut() && step.rules().binding().contains(rule.name()))
              .map(Rule::region)
              .toList();
      if (!regions.isEmpty() && traffic.errands.crosses(robots.apply(member.name()), regions)) {
        inTheWay.add(member.name());
      }
    }
    if (!inTheWay.isEmpty() && traffic.errands.clearing.addAll(step.rules().binding())) {
      inTheWay.forEach(robotsToSteer::mark);
    }
    if (inTheWay.stream().map(robots).anyMatch(robot -> !robot.isInTraffic())) {
      stepsToCheck.markAt(outbox.now() + LOOK_AGAIN, waiting);
    }
    return inTheWay.isEmpty();
  }

  /**
   * A task is not begun again, waived or passed over while its robot may be about to report it
   * done.
   */
  private boolean awaitsLastWord(Step step) {
    return deeds.anyStopping()
        && step.tasks().stream()
            .map(deeds::stoppingIn)
            .filter(Objects::nonNull)
            .map(robots)
            .anyMatch(robot -> robot.command() != null && robot.canAnswer());
  }

  /** Whether one batch of commands covers all its tasks, and ends late enough for its waivers. */
  private boolean isUnderWay(Step step) {
    TrackedRobot.Work first = null;
    for (var entry : step.assigned().entrySet()) {
      if (deeds.of(entry.getValue(), step).isPresent()) {
        continue;
      }
      TrackedRobot.Work work = robots.apply(entry.getValue()).work();
      first = first == null ? work : first;
      if (first == null
          || work == null
          || work.step() != step.id()
          || !work.task().equals(entry.getKey())
          || work.issuedAt() != first.issuedAt()
          || work.plannedEnd() < step.notBefore() - ROUNDING) {
        return false;
      }
    }
    return true;
  }

  private void begin(Step step, Outbox outbox) {
    List<Task> tasks =
        step.assigned().entrySet().stream()
            .filter(entry -> deeds.of(entry.getValue(), step).isEmpty())
            .map(entry -> state.mission().task(entry.getKey()))
            .toList();
    double span = tasks.stream().mapToDouble(Task::duration).max().orElse(0);
    if (isDeferred(step.id(), step.notBefore() - span, outbox)) {
      return;
    }
    for (Task task : tasks) {
      outbox.command(
          requireNonNull(step.assigned().get(task.name())),
          new Order.Work(
              step.id(), task.name(), task.skill(), span - task.duration(), task.duration()));
    }
  }

  private void finish(Step step, Outbox outbox) {
    if (state.awaitsRevision()
        ? !step.waived().isEmpty()
            || step.assigned().keySet().stream().anyMatch(state.amendments()::isCancelled)
        : !step.waived().isEmpty() && state.awaitsBetterPlan()) {
      putOff.add(step.id());
      return;
    }
    double time = Math.max(earliestAfterLastStep(step.rules()), step.notBefore());
    for (String robot : step.assigned().values()) {
      time =
          Math.max(
              time,
              deeds
                  .of(robot, step)
                  .map(Deeds.Deed::endedAt)
                  .orElseGet(() -> requireNonNull(robots.apply(robot).work()).endedAt()));
    }
    if (!isDeferred(step.id(), time, outbox)) {
      time = step.assigned().isEmpty() ? outbox.now() : time;
      outbox.report(
          new StepFinished(
              time,
              step.id(),
              step.assigned(),
              step.waived(),
              rules.brokenAt(step.rules()),
              step.cancelled()));
    }
  }

  /** At a shared instant, one step's work would count against the other's rules. */
  private double earliestAfterLastStep(RuleChange change) {
    return Math.max(lastProgress, lastStep + (lastNeedsRoom || !change.isEmpty() ? APART : 0));
  }

  private boolean isDeferred(int step, double until, Outbox outbox) {
    if (until > outbox.now()) {
      stepsToCheck.markAt(until, step);
    }
    return until > outbox.now();
  }

  Saved save() {
    return new Saved(
        working, putOff, lastProgress, lastStep, lastNeedsRoom, roundStartedAt, workedInRound);
  }

  void load(Saved saved) {
    working.putAll(saved.working());
    putOff.addAll(saved.putOff());
    lastProgress = saved.lastProgress();
    lastStep = saved.lastStep();
    lastNeedsRoom = saved.lastNeedsRoom();
    roundStartedAt = saved.roundStartedAt();
    workedInRound = saved.workedInRound();
  }
}
