package dev.regroup.execution;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.BatteryChanged;
import dev.regroup.event.BatteryReported;
import dev.regroup.event.BreachExcused;
import dev.regroup.event.ChargeEnded;
import dev.regroup.event.CommandAbandoned;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.Cordon;
import dev.regroup.event.EventHandler;
import dev.regroup.event.Halted;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Itinerary;
import dev.regroup.event.Jammed;
import dev.regroup.event.Leg;
import dev.regroup.event.MissionChanged;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.Order;
import dev.regroup.event.OrderDropped;
import dev.regroup.event.PartBegan;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Progress;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotDisplaced;
import dev.regroup.event.RobotPlaced;
import dev.regroup.event.RobotRestarted;
import dev.regroup.event.RobotWaits;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.RoundStarted;
import dev.regroup.event.RouteBlocked;
import dev.regroup.event.RuleBroken;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.Status;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.event.StopBegun;
import dev.regroup.event.StopMade;
import dev.regroup.event.TaskFailed;
import dev.regroup.event.TrafficPlanned;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Addition;
import dev.regroup.mission.Change;
import dev.regroup.mission.Charger;
import dev.regroup.mission.Mission;
import dev.regroup.mission.OrderStop;
import dev.regroup.mission.Robot;
import dev.regroup.routing.Site;
import dev.regroup.snapshot.SnapshotFormat;
import dev.regroup.state.MissionState;
import dev.regroup.state.OrderState;
import dev.regroup.traffic.PassageOrder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Carries out one mission's plans. A step waits for its predecessors and for its robots' word,
 * never for a forecast, so a slow robot delays only what depends on it.
 *
 * <p>Its state is a fold over the events given to {@link #apply}. Not thread-safe.
 */
public final class Execution {
  private static final String KIND = "execution";

  /** More commands than a history can have lost. Robots ignore an id that they have had. */
  private static final long IDS_SKIPPED = 1_000_000_000;

  private record Saved(
      MissionState.Saved state,
      Map<String, TrackedRobot.Saved> robots,
      Worklist.Saved<String> robotsToSteer,
      Worklist.Saved<Integer> stepsToCheck,
      RuleMonitor.Saved rules,
      StepReadiness.Saved readiness,
      StepControl.Saved steps,
      TrafficControl.Saved traffic,
      Blame.Saved blame,
      Deeds.Saved deeds,
      @Nullable String aheadOfHistory,
      Map<String, BatteryMonitor.SavedGauge> batteries,
      boolean floorChanged,
      List<Reassignment> awaitingPlan,
      long nextCommand) {}

  private final MissionState state;
  private final double tolerance;
  private final Map<String, TrackedRobot> robots = new LinkedHashMap<>();
  private final Worklist<String> robotsToSteer;
  private final Worklist<Integer> stepsToCheck = new Worklist<>(id -> id);
  private final RuleMonitor rules;
  private final StepReadiness readiness;
  private final MoveControl moves;
  private final StepControl steps;
  private final StopControl stops;
  private final TrafficControl traffic;
  private final Blame blame;
  private final Deeds deeds;
  private final BatteryMonitor batteries;
  private ProgressWatch watch = new ProgressWatch(Double.POSITIVE_INFINITY);

  /** Whether robots may be waiting for the plan that goes round a closed area. */
  private boolean floorChanged;

  private final Deque<Reassignment> awaitingPlan = new ArrayDeque<>();
  private final EventHandler fold = new Fold();
  private long nextCommand = 1;
  private BooleanSupplier urgent = () -> false;

  /** A robot that has answered a command which it was never given here. */
  private @Nullable String aheadOfHistory;

  /** {@code tolerance} is how many metres a robot may be off its place. */
  public Execution(Mission mission, double tolerance) {
    this(mission, mission.newSite(), tolerance);
  }

  /** Shares the site with other machines of this mission, on the same thread. */
  @API(status = API.Status.INTERNAL)
  public Execution(Mission mission, Site site, double tolerance) {
    this(new MissionState(mission, site), tolerance);
    robots.values().forEach(robot -> rules.look(robot, robot.at(), 0));
  }

  private Execution(MissionState state, double tolerance) {
    this.state = state;
    this.tolerance = tolerance;
    robotsToSteer = Worklist.ofRobots(state);
    rules = new RuleMonitor(state, tolerance);
    readiness = new StepReadiness(state, this::robot);
    batteries = new BatteryMonitor(state, this::robot);
    BooleanSupplier yields = () -> urgent.getAsBoolean();
    traffic =
        new TrafficControl(
            state, tolerance, this::robot, robotsToSteer, stepsToCheck, batteries, yields);
    blame = new Blame(state);
    deeds = new Deeds(state);
    stops = new StopControl(state, this::robot, stepsToCheck, deeds);
    moves =
        new MoveControl(
            state, robotsToSteer, stepsToCheck, traffic, blame, batteries, yields, tolerance);
    steps =
        new StepControl(
            state,
            this::robot,
            stepsToCheck,
            readiness,
            rules,
            robotsToSteer,
            traffic,
            batteries,
            deeds,
            stops);
    state.fleet().robots().forEach(robot -> track(robot.robot()));
  }

  /**
   * An execution that goes on exactly as the one that gave the snapshot would.
   *
   * @throws IllegalArgumentException if it is damaged, or of another version, kind or mission
   */
  public static Execution restore(Mission mission, double tolerance, byte[] snapshot) {
    Saved saved = SnapshotFormat.read(KIND, mission, Saved.class, snapshot);
    Execution execution = new Execution(MissionState.of(mission, saved.state()), tolerance);
    saved.robots().forEach((name, robot) -> execution.robot(name).load(robot));
    execution.robotsToSteer.load(saved.robotsToSteer());
    execution.stepsToCheck.load(saved.stepsToCheck());
    execution.rules.load(saved.rules());
    execution.readiness.load(saved.readiness());
    execution.steps.load(saved.steps());
    execution.traffic.load(saved.traffic());
    execution.blame.load(saved.blame());
    execution.deeds.load(saved.deeds());
    execution.aheadOfHistory = saved.aheadOfHistory();
    execution.batteries.load(saved.batteries());
    execution.floorChanged = saved.floorChanged();
    execution.awaitingPlan.addAll(saved.awaitingPlan());
    execution.nextCommand = saved.nextCommand();
    // What robots wait for follows from a look at each.
    execution.robots.keySet().forEach(execution.robotsToSteer::mark);

    return execution;
  }

  /** Its size does not depend on the history's length. Apply all of {@link #advance} first. */
  public byte[] snapshot() {
    Map<String, TrackedRobot.Saved> tracked = new LinkedHashMap<>();
    robots.forEach((name, robot) -> tracked.put(name, robot.save()));
    return SnapshotFormat.write(
        KIND,
        state.mission(),
        new Saved(
            state.save(),
            tracked,
            robotsToSteer.save(),
            stepsToCheck.save(),
            rules.save(),
            readiness.save(),
            steps.save(),
            traffic.save(),
            blame.save(),
            deeds.save(),
            aheadOfHistory,
            batteries.save(),
            floorChanged,
            List.copyOf(awaitingPlan),
            nextCommand));
  }

  /**
   * Has it give up on a robot that makes no progress for so many seconds. It must then be told the
   * robots' positions, and be advanced about once a second.
   */
  @API(status = API.Status.INTERNAL)
  public Execution withPatience(double seconds) {
    watch = new ProgressWatch(seconds);
    return this;
  }

  /**
   * Has it give up any search while the condition holds, as when a pause is waiting. It searches
   * again when it is next advanced.
   */
  @API(status = API.Status.INTERNAL)
  public Execution yieldingWhile(BooleanSupplier condition) {
    urgent = condition;
    return this;
  }

  /** For reading only. It takes a decision when the plan for that has come too. */
  @API(status = API.Status.INTERNAL)
  public MissionState state() {
    return state;
  }

  PassageOrder passage() {
    return traffic.order;
  }

  public void apply(MissionEvent event) {
    boolean wereHolding = state.robotsMustHold();
    event.accept(fold);
    if (state.robotsMustHold() != wereHolding) {
      lookAtEverything();
    }
  }

  /** Takes positions that say nothing of the way there, as after a restart. */
  public void locate(List<RobotsMoved.Fix> fixes) {
    state.apply(new RobotsMoved(0, fixes));
    see(fixes, false);
  }

  /**
   * What should happen now. Apply each event in order, and call again until nothing comes.
   *
   * @param now seconds since the mission's start; never less than before
   */
  public List<MissionEvent> advance(double now) {
    traffic.errands.now = now;
    Outbox outbox = new Outbox(now, state.revision(), nextCommand);
    if (state.ended()) {
      robots.values().stream()
          .filter(robot -> !robot.dismissed())
          .forEach(robot -> outbox.command(robot.name(), new Order.Finish()));
    } else if (state.abortRequested()) {
      outbox.report(new MissionEnded(now, true));
    } else if (aheadOfHistory != null) {
      outbox.report(Halted.overUnknownCommand(now, aheadOfHistory));
    } else {
      proceed(outbox);
    }
    return outbox.events();
  }

  /** When to call {@link #advance} even if nothing is applied; infinite if never. */
  public double nextDeadline() {
    return state.ended()
        ? Double.POSITIVE_INFINITY
        : Math.min(
            Math.min(traffic.nextAlarm(), stops.nextAlarm()),
            Math.min(
                batteries.nextAlarm(),
                Math.min(robotsToSteer.nextAlarm(), stepsToCheck.nextAlarm())));
  }

  /**
   * For a simulation, which need not report more than matters: for each moving robot where that has
   * changed, how many metres before its route's end a report would next let someone go on.
   */
  @API(status = API.Status.INTERNAL)
  public void takeAwaitedReports(ObjDoubleConsumer<String> awaited) {
    traffic.grants.takeAwaitedReports(awaited);
  }

  public Status status() {
    return state.status();
  }

  /** Each robot's command that has not ended. */
  public List<CommandIssued> outstanding() {
    return robots.values().stream().flatMap(robot -> Stream.ofNullable(robot.command())).toList();
  }

  private void proceed(Outbox outbox) {
    rules.reportBreaches(outbox);
    batteries.report(outbox);
    watch.look(robots.values(), outbox);
    double now = outbox.now();
    // One step at a time, since what follows depends on it.
    while (outbox.events().isEmpty() && steerAll(outbox) && outbox.events().isEmpty()) {
      Integer id = stepsToCheck.take(now);
      if (id != null) {
        Optional.ofNullable(state.agenda().find(id)).ifPresent(step -> steps.advance(step, outbox));
        continue;
      }
      stops.dropDue(outbox);
      if (outbox.events().isEmpty()) {
        steps.endRoundOrMission(outbox);
      }
      if (outbox.events().isEmpty() && !robotsToSteer.anyMarked()) {
        traffic.advance(outbox);
        if (outbox.events().isEmpty() && hasLeftBreach()) {
          outbox.report(
              new BreachExcused(now, List.copyOf(state.brokenRules().breaches().keySet())));
        }
        return;
      }
    }
  }

  /** False if it had to stop, for a deed that must be counted first or for something urgent. */
  private boolean steerAll(Outbox outbox) {
    double now = outbox.now();
    for (String name = robotsToSteer.take(now); name != null; name = robotsToSteer.take(now)) {
      double countsAt = steps.count(robot(name), outbox);
      if (countsAt <= now) {
        return false;
      } else if (Double.isFinite(countsAt)) {
        robotsToSteer.markAt(countsAt, name);
      }
      if (!moves.steer(robot(name), outbox)) {
        robotsToSteer.mark(name);
        return false;
      }
    }
    return true;
  }

  private boolean hasLeftBreach() {
    return state.isLeavingBreach()
        && !state.robotsMustHold()
        && robots.values().stream()
            .noneMatch(
                robot ->
                    rules.isInBreach(robot) || (robot.has(Robot.MOVE) && !robot.standsStill()));
  }

  private void adopt(Reassignment decision, PlanRevision plan) {
    if (decision.progressSeen() > state.agenda().progressSeen()) {
      throw new IllegalStateException(
          "revision " + decision.revision() + " rests on progress that has not been made");
    }
    state.apply(decision);
    state.apply(plan);
    decision.positions().forEach((name, place) -> ifKnown(name, robot -> robot.plannedAt(place)));
    for (Itinerary itinerary : plan.itineraries()) {
      TrackedRobot robot = robot(itinerary.robot());
      robot.follow(itinerary);
      readiness.noteLegsOf(robot);
      robotsToSteer.mark(robot.name());
    }
    plan.jams().forEach(jam -> robot(jam.robot()).refusedTour = jam);
    decision.removed().forEach(this::release);
    decision.changed().forEach(step -> stepsToCheck.mark(step.id()));
    if (floorChanged) {
      lookAtEverything();
      floorChanged = state.awaitsRevision();
    }
    readiness.planChanged();
    steps.planChanged();
    moves.planChanged();
    traffic.planChanged();
  }

  /** Has another look at the robots and the steps that waited for a step. */
  private void release(int step) {
    readiness.release(step).forEach(robotsToSteer::mark);
    state.agenda().index().following(step).forEach(follower -> stepsToCheck.mark(follower.id()));
  }

  private void see(List<RobotsMoved.Fix> fixes, boolean travelled) {
    for (RobotsMoved.Fix fix : fixes) {
      TrackedRobot robot = robots.get(fix.robot());
      if (robot != null) {
        Point from = travelled ? robot.at() : fix.at();
        if (robot.seen(fix)) {
          batteries.moved(robot, robot.isDisplaced() ? robot.at() : from);
          boolean strayed = robot.leavesItsWork(fix.time());
          if (strayed) {
            deeds.strayed(robot.name());
          }
          if (strayed || robot.isDisplaced()) {
            batteries.stayEnded(robot.name(), fix.time(), false);
            robotsToSteer.mark(robot.name());
          }
          rules.look(robot, from, fix.time());
        }
        traffic.order.apply(fix);
        traffic.heardOf(fix.robot());
      }
    }
  }

  private void place(RobotPlaced placed, TrackedRobot robot) {
    robot.placed(Objects.requireNonNullElse(placed.at(), robot.at()));
    traffic.order.apply(placed);
    traffic.progressed();
    robotsToSteer.mark(robot.name());
  }

  private void lookAtEverything() {
    robots.keySet().forEach(robotsToSteer::mark);
    state.agenda().steps().forEach(step -> stepsToCheck.mark(step.id()));
  }

  private void track(Robot robot) {
    robots.putIfAbsent(
        robot.name(), new TrackedRobot(robot, state, tolerance, stepsToCheck, traffic.errands));
    traffic.order.add(robot);
  }

  private TrackedRobot robot(String name) {
    return requireNonNull(robots.get(name), name);
  }

  private void ifKnown(String name, Consumer<TrackedRobot> action) {
    TrackedRobot robot = robots.get(name);
    if (robot != null) {
      action.accept(robot);
    }
  }

  private final class Fold implements EventHandler {
    @Override
    public void on(HealthChanged change) {
      state.apply(change);
      ifKnown(
          change.robot(),
          robot -> {
            robot.healthChanged(change);
            change.lost().forEach(skill -> blame.clear(robot.name(), skill));
            if (robot.work() == null) {
              batteries.stayEnded(robot.name(), change.time(), false);
            }
            rules.look(robot, robot.at(), change.time());
            robotsToSteer.mark(robot.name());
          });
    }

    @Override
    public void on(SpareAdded spare) {
      state.apply(spare);
      track(spare.robot());
      if (robot(spare.robot().name()).isInTraffic()) {
        // Trips may lead through where it stands.
        place(
            new RobotPlaced(spare.time(), spare.robot().name(), spare.robot().at(), spare.by()),
            robot(spare.robot().name()));
      }
    }

    @Override
    public void on(OperatorActed acted) {
      state.apply(acted);
    }

    @Override
    public void on(Reassignment decision) {
      awaitingPlan.add(decision);
    }

    /** Never obeys a revision that is older than one it has. */
    @Override
    public void on(PlanRevision plan) {
      while (!awaitingPlan.isEmpty() && awaitingPlan.element().revision() <= plan.revision()) {
        Reassignment decision = awaitingPlan.remove();
        if (decision.revision() > state.revision()) {
          adopt(decision, plan);
        }
      }
    }

    @Override
    public void on(CommandIssued command) {
      state.apply(command);
      nextCommand = Math.max(nextCommand, command.id() + 1);
      ifKnown(
          command.robot(),
          robot -> {
            breakOffWork(robot, command.time());
            deeds.commanded(command, robot.command());
            robot.commanded(command);
            traffic.order.apply(command);
            traffic.heardOf(command.robot());
            if (command.order() instanceof Order.Work work) {
              steps.workBegan(robot.name(), work.step());
              if (work.charges()) {
                batteries.stayBegan(robot, work, command.time());
              }
            }
            rules.look(robot, robot.at(), command.time());
          });
    }

    /** Reports may be repeated or late. Only a deed counts once its command has been replaced. */
    @Override
    public void on(CommandReported report) {
      state.apply(report);
      TrackedRobot robot = robots.get(report.robot());
      if (robot == null) {
        return;
      } else if (report.id() > robot.lastCommand()
          && !state.isHaltedFor(Halted.Cause.UNKNOWN_COMMAND)) {
        aheadOfHistory = robot.name();
      }
      Deeds.Deed deed = deeds.take(report, tolerance);
      CommandIssued command = robot.command();
      if (command == null || command.id() != report.id()) {
        if (deed != null) {
          robotsToSteer.mark(robot.name());
          stepsToCheck.mark(deed.step());
        }
        return;
      }
      boolean accepted = report.outcome() == CommandReported.Outcome.ACCEPTED;
      if (!accepted || !report.detail().isEmpty()) {
        watch.excuse(robot.name());
      }
      if (accepted) {
        robot.accept();
        return;
      }
      Point from = robot.at();
      boolean succeeded = robot.endCommand(report);
      if (deeds.settled(robot.name())) {
        steps.takeUpWhatWasPutOff();
      }
      traffic.order.apply(report);
      traffic.heardOf(robot.name());
      if (command.order() instanceof Order.Work work) {
        steps.workEnded(robot.name(), work.step(), !succeeded);
        batteries.stayEnded(robot.name(), report.time(), succeeded);
        if (succeeded) {
          blame.clear(robot.name(), work.skill());
        }
        if (robot.stopAtHand().isPresent() && deeds.of(robot.name()).isEmpty()) {
          robot.stepFinished();
        }
      }
      rules.look(robot, from, report.time());
      batteries.moved(robot, from);
      if (robot.work() == null || robot.stopAtHand().isPresent()) {
        robotsToSteer.mark(robot.name());
      }
    }

    @Override
    public void on(CommandAbandoned abandoned) {
      state.apply(abandoned);
      ifKnown(
          abandoned.robot(),
          robot -> {
            robot.abandon(abandoned.skill());
            robotsToSteer.mark(robot.name());
          });
    }

    @Override
    public void on(RobotsMoved moved) {
      state.apply(moved);
      see(moved.fixes(), true);
    }

    @Override
    public void on(TrafficPlanned planned) {
      state.apply(planned);
      traffic.apply(planned);
    }

    @Override
    public void on(MissionChanged changed) {
      state.apply(changed);
      Change change = changed.applied();
      Addition addition = change.add();
      if (addition != null && !addition.standsAlone()) {
        robots.values().forEach(robot -> rules.look(robot, robot.at(), changed.time()));
        floorChanged = true;
      }
      stops.apply(change.orders());
      change.orders().unload().stream()
          .map(state.orders()::find)
          .filter(Objects::nonNull)
          .map(OrderState::worker)
          .filter(Objects::nonNull)
          .forEach(robotsToSteer::mark);
      floorChanged |= change.changesTheFloor();
      if (!change.retry().isEmpty() || !change.orders().retry().isEmpty()) {
        blame.retried();
      }
    }

    @Override
    public void on(TaskFailed failed) {
      state.apply(failed);
      blame.apply(failed);
      robot(failed.robot()).blameLiesElsewhere();
      robotsToSteer.mark(failed.robot());
    }

    @Override
    public void on(RouteBlocked blocked) {
      state.apply(blocked);
      blame.apply(blocked, robot(blocked.robot()).at());
      robot(blocked.robot()).blameLiesElsewhere();
      floorChanged = true;
      lookAtEverything();
    }

    @Override
    public void on(Jammed jam) {
      state.apply(jam);
      robot(jam.robot()).refusedTour = null;
      floorChanged |= !jam.ground().isEmpty();
    }

    @Override
    public void on(RobotDisplaced displaced) {
      state.apply(displaced);
      robot(displaced.robot()).displaced(displaced.at());
      robotsToSteer.mark(displaced.robot());
    }

    @Override
    public void on(PartBegan began) {}

    @Override
    public void on(Cordon cordon) {
      state.apply(cordon);
      lookAtEverything();
    }

    @Override
    public void on(Halted halt) {
      state.apply(halt);
      switch (halt.cause()) {
        case BREACH -> {}
        case STRAY_LOAD -> {
          deeds.leftToOperator(halt.robot());
          ifKnown(
              halt.robot(),
              robot ->
                  robot
                      .stopAtHand()
                      .filter(stop -> robot.command() == null)
                      .ifPresent(stop -> robot.stepFinished()));
        }
        case UNKNOWN_COMMAND -> {
          aheadOfHistory = null;
          nextCommand += IDS_SKIPPED;
          robots
              .values()
              .forEach(
                  robot -> {
                    breakOffWork(robot, halt.time());
                    robot.distrust();
                  });
        }
      }
      lookAtEverything();
    }

    @Override
    public void on(BreachExcused excused) {
      steps.progressed(excused.time());
      state.apply(excused);
      rules.startLeg(excused.time());
    }

    private void breakOffWork(TrackedRobot robot, double time) {
      CommandIssued command = robot.command();
      if (command != null && command.order() instanceof Order.Work work) {
        steps.workEnded(robot.name(), work.step(), true);
      }
      batteries.stayEnded(robot.name(), time, false);
    }

    @Override
    public void on(RobotRestarted restart) {
      ifKnown(
          restart.robot(),
          robot -> {
            if (robot.command() != null && !robot.dismissed()) {
              breakOffWork(robot, restart.time());
              robot.restarted();
              robotsToSteer.mark(robot.name());
            }
          });
    }

    @Override
    public void on(BatteryReported report) {
      ifKnown(report.robot(), robot -> batteries.apply(report, robot));
    }

    @Override
    public void on(BatteryChanged change) {
      state.apply(change);
      batteries.apply(change);
      if (robot(change.robot()).work() != null) {
        robotsToSteer.mark(change.robot());
      }
    }

    @Override
    public void on(ChargeEnded charge) {
      state.apply(charge);
      batteries.apply(charge);
      TrackedRobot robot = robot(charge.robot());
      TrackedRobot.Work work = robot.work();
      if (work != null && work.step() == charge.step()) {
        robot.stepFinished();
      }
      steps.choreEnded(charge.step());
      robotsToSteer.mark(robot.name());
      stepsToCheck.mark(charge.step());
      state
          .agenda()
          .index()
          .holding(new Charger(charge.region()).name())
          .forEach(waiting -> stepsToCheck.mark(waiting.id()));
      if (charge.full()) {
        release(charge.step());
        traffic.stepFinished();
      }
    }

    @Override
    public void on(RobotWaits waiting) {
      state.apply(waiting);
    }

    @Override
    public void on(RobotPlaced placed) {
      state.apply(placed);
      ifKnown(
          placed.robot(),
          robot -> {
            if (robot.isInTraffic() && !state.fleet().get(robot.name()).mobile()) {
              place(placed, robot);
            }
          });
    }

    @Override
    public void on(StepFinished step) {
      steps.stepFinished(step);
      step.done().forEach(deeds::counted);
      state.apply(step);
      for (String name : step.done().values()) {
        ifKnown(
            name,
            robot -> {
              robot.stepFinished();
              rules.look(robot, robot.at(), step.time());
              robot.currentLeg();
              robotsToSteer.mark(name);
            });
      }
      release(step.step());
      rules.startLeg(step.time());
      traffic.stepFinished();
    }

    @Override
    public void on(StopBegun begun) {
      state.apply(begun);
    }

    @Override
    public void on(StopMade made) {
      deeds.counted(made.task(), made.robot());
      steps.choreEnded(made.step());
      TrackedRobot robot = robot(made.robot());
      if (robot.stopAtHand().filter(stop -> stop.name().equals(made.task())).isPresent()) {
        robot.stepFinished();
      }
      takeOffAgenda(
          made,
          OrderStop.named(made.task())
              .map(stop -> state.agenda().index().ofOrder(stop.order()))
              .orElseGet(() -> Stream.ofNullable(state.agenda().find(made.step())).toList()));
      rules.look(robot, robot.at(), made.time());
      robotsToSteer.mark(robot.name());
    }

    @Override
    public void on(OrderDropped dropped) {
      takeOffAgenda(dropped, state.agenda().index().ofOrder(dropped.order()));
    }

    /** Applies an event that ends some of these steps. */
    private void takeOffAgenda(Progress event, List<Step> concerned) {
      state.apply(event);
      for (Step step : concerned) {
        for (String name : step.assigned().values()) {
          robot(name).dropStopsThatAreOver();
          robotsToSteer.mark(name);
        }
        if (!state.agenda().isDue(step.id())) {
          release(step.id());
        }
      }
      steps.takeUpWhatWasPutOff();
      traffic.stepFinished();
    }

    @Override
    public void on(RuleBroken breach) {
      steps.progressed(breach.time());
      state.apply(breach);
    }

    @Override
    public void on(RoundStarted round) {
      steps.roundStarted(round.time());
      state.apply(round);
      traffic.roundStarted();
      release(Leg.ROUND_START);
      for (TrackedRobot robot : robots.values()) {
        robot.startRound();
        readiness.noteLegsOf(robot);
      }
      lookAtEverything();
    }

    @Override
    public void on(MissionEnded end) {
      state.apply(end);
    }
  }
}
