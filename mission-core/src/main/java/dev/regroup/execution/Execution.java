package dev.regroup.execution;

import dev.regroup.event.CommandAbandoned;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Itinerary;
import dev.regroup.event.Leg;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.Order;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Progress;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.RoundStarted;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.Status;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.mission.Mission;
import dev.regroup.state.Agenda;
import dev.regroup.state.StepIndex;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Carries out one mission's plans. A step waits for its predecessors and for its robots' word,
 * never for a forecast, so a slow robot delays only what depends on it.
 *
 * <p>Its state is a fold over the events given to {@link #apply}. Not thread-safe.
 */
public final class Execution {
  /** A round with no work in it must still take time. */
  private static final double IDLE_ROUND_SECONDS = 1;

  private final Board board;
  private final RuleWatch rules;
  private final Attendance attendance;
  private final StepConductor conductor;
  private final Steering steering;
  private final RobotNews news;

  /** The agenda as the reallocator had it at its latest decision. */
  private final Agenda decided = new Agenda();

  private final StepIndex index = new StepIndex(decided);
  private final Deque<Progress> unseenByReallocator = new ArrayDeque<>();
  private final Deque<Reassignment> awaitingPlan = new ArrayDeque<>();
  private long nextCommand = 1;
  private double roundStartedAt = Double.NEGATIVE_INFINITY;
  private boolean workedInRound;
  private boolean repeating;
  private boolean aborted;
  private boolean ended;

  /** {@code tolerance} is how many metres a robot may be off its place. */
  public Execution(Mission mission, double tolerance) {
    board = new Board(mission, tolerance);
    rules = new RuleWatch(board);
    attendance = new Attendance(board);
    steering = new Steering(board);
    conductor = new StepConductor(board, attendance, rules, steering);
    news = new RobotNews(board, rules, conductor);
  }

  public void apply(MissionEvent event) {
    boolean wasHalted = board.halted();
    if (event instanceof CommandReported report) {
      withRobot(report.robot(), run -> news.reported(run, report));
    } else if (event instanceof CommandIssued command) {
      nextCommand = Math.max(nextCommand, command.id() + 1);
      withRobot(command.robot(), run -> news.commanded(run, command));
    } else if (event instanceof RobotsMoved moved) {
      moved.fixes().forEach(fix -> news.seen(fix, true));
    } else if (event instanceof HealthChanged change) {
      withRobot(change.robot(), run -> news.healthChanged(run, change));
      board.gainedAt =
          change.restored().isEmpty() ? board.gainedAt : Math.max(board.gainedAt, change.time());
    } else if (event instanceof CommandAbandoned abandoned) {
      withRobot(abandoned.robot(), run -> run.giveUp(abandoned.skill()));
      withRobot(abandoned.robot(), board.robotsToSteer::mark);
    } else if (event instanceof SpareAdded spare) {
      board.robots.putIfAbsent(spare.robot().name(), new RobotRun(spare.robot()));
      board.gainedAt = Math.max(board.gainedAt, spare.time());
    } else if (event instanceof OperatorActed acted) {
      obey(acted.action());
    } else if (event instanceof Reassignment decision) {
      awaitingPlan.add(decision);
    } else if (event instanceof PlanRevision plan) {
      adopt(plan);
    } else if (event instanceof Progress progress) {
      record(progress);
    }
    if (board.halted() != wasHalted) {
      lookAtEverything();
    }
  }

  /** Takes positions that say nothing of the way there, as after a restart. */
  public void locate(List<RobotsMoved.Fix> fixes) {
    fixes.forEach(fix -> news.seen(fix, false));
  }

  /**
   * What should happen now. Apply each event in order, and call again until nothing comes.
   *
   * @param now seconds since the mission's start; never less than before
   */
  public List<MissionEvent> advance(double now) {
    Outbox outbox = new Outbox(now, board.agenda.revision(), nextCommand);
    if (ended) {
      board.robots.values().stream()
          .filter(run -> !run.dismissed)
          .forEach(run -> outbox.command(run, new Order.Finish()));
    } else if (aborted) {
      outbox.events.add(new MissionEnded(now, true));
    } else {
      proceed(outbox);
    }
    return outbox.events;
  }

  /** When to call {@link #advance} even if nothing is applied; infinite if never. */
  public double nextDeadline() {
    return ended
        ? Double.POSITIVE_INFINITY
        : Math.min(board.robotsToSteer.nextAlarm(), board.stepsToCheck.nextAlarm());
  }

  public Status status() {
    if (ended) {
      return aborted ? Status.ABORTED : Status.COMPLETED;
    }
    if (board.paused) {
      return Status.PAUSED;
    }
    if (board.refused || board.agenda.blocked()) {
      return Status.BLOCKED;
    }
    return repeating ? Status.REPEATING : Status.RUNNING;
  }

  /** Each robot's command that has not ended. */
  public List<CommandIssued> outstanding() {
    return board.robots.values().stream().flatMap(run -> Stream.ofNullable(run.command)).toList();
  }

  private void proceed(Outbox outbox) {
    rules.reportBreaches(outbox);
    if (!outbox.events.isEmpty()) {
      return;
    }
    for (RobotRun run = board.robotsToSteer.take(outbox.now);
        run != null;
        run = board.robotsToSteer.take(outbox.now)) {
      steering.steer(run, outbox);
    }
    // One step at a time, since what follows depends on it.
    while (outbox.events.isEmpty()) {
      Integer id = board.stepsToCheck.take(outbox.now);
      if (id == null) {
        endRoundOrMission(outbox);
        return;
      }
      Step step = board.agenda.find(id);
      if (step != null) {
        conductor.conduct(step, outbox);
      }
    }
  }

  private void endRoundOrMission(Outbox outbox) {
    if (board.halted() || !board.agenda.nothingDue()) {
      return;
    }
    double earliest = roundStartedAt + (workedInRound ? 0 : IDLE_ROUND_SECONDS);
    if (board.agenda.steps().isEmpty()) {
      outbox.events.add(new MissionEnded(outbox.now, false));
    } else if (earliest > outbox.now) {
      board.stepsToCheck.markAt(earliest, Leg.ROUND_START);
    } else if (attendance.allAreHome() && conductor.clearsTheRound(outbox)) {
      outbox.events.add(new RoundStarted(outbox.now, board.agenda.revision()));
    }
  }

  private void obey(OperatorActed.Action action) {
    switch (action) {
      case PAUSE -> board.paused = true;
      case RESUME -> board.paused = false;
      case ABORT -> aborted |= !ended;
      case TAKE_OUT, PUT_BACK -> {}
    }
  }

  private void record(Progress progress) {
    conductor.noteProgress(progress);
    board.agenda.apply(progress);
    unseenByReallocator.add(progress);
    if (progress instanceof StepFinished step) {
      workedInRound |= !step.done().isEmpty();
      step.done()
          .values()
          .forEach(robot -> withRobot(robot, run -> news.relieved(run, step.time())));
      attendance.release(step.step());
      index.following(step.step()).forEach(follower -> board.stepsToCheck.mark(follower.id()));
    } else if (progress instanceof RoundStarted started) {
      startRound(started);
    } else if (progress instanceof MissionEnded end) {
      ended = true;
      aborted = end.aborted();
    }
    rules.apply(progress);
  }

  private void startRound(RoundStarted started) {
    roundStartedAt = started.time();
    workedInRound = false;
    repeating = true;
    attendance.release(Leg.ROUND_START);
    for (RobotRun run : board.robots.values()) {
      run.startRound();
      attendance.enrol(run);
    }
    lookAtEverything();
  }

  /** Never obeys a revision that is older than one it has. */
  private void adopt(PlanRevision plan) {
    while (!awaitingPlan.isEmpty() && awaitingPlan.element().revision() <= plan.revision()) {
      Reassignment decision = awaitingPlan.remove();
      if (decision.revision() > decided.revision()) {
        adopt(decision, plan);
      }
    }
  }

  private void adopt(Reassignment decision, PlanRevision plan) {
    while (decided.progressSeen() < decision.progressSeen()) {
      decided.apply(unseenByReallocator.remove());
    }
    decided.apply(decision);
    index.apply(decision);
    board.agenda = decided.copy();
    unseenByReallocator.forEach(board.agenda::apply);
    board.decidedAt = decision.time();
    board.refused = plan.refusedBecause() != null;
    repeating &= decision.changed().isEmpty() && decision.removed().isEmpty();
    boolean roundBegun = unseenByReallocator.stream().anyMatch(RoundStarted.class::isInstance);
    for (Itinerary itinerary : plan.itineraries()) {
      RobotRun run = board.robot(itinerary.robot());
      run.legs.forEach(leg -> board.stepsToCheck.mark(leg.step()));
      run.round = itinerary.round();
      run.follow(roundBegun ? itinerary.round() : itinerary.once(), board.agenda);
      attendance.enrol(run);
      board.robotsToSteer.mark(run);
    }
    for (int id : decision.removed()) {
      attendance.release(id);
      index.following(id).forEach(follower -> board.stepsToCheck.mark(follower.id()));
    }
    decision.changed().forEach(step -> board.stepsToCheck.mark(step.id()));
    attendance.planChanged();
    conductor.planChanged();
  }

  private void lookAtEverything() {
    board.robots.values().forEach(board.robotsToSteer::mark);
    board.agenda.steps().forEach(step -> board.stepsToCheck.mark(step.id()));
  }

  private void withRobot(String name, Consumer<RobotRun> action) {
    RobotRun run = board.robots.get(name);
    if (run != null) {
      action.accept(run);
    }
  }
}
