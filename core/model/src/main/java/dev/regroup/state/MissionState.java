package dev.regroup.state;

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
import dev.regroup.event.Jammed;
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
import dev.regroup.geometry.Polygon;
import dev.regroup.mission.Addition;
import dev.regroup.mission.Change;
import dev.regroup.mission.Mission;
import dev.regroup.mission.OrderChange;
import dev.regroup.mission.OrderStop;
import dev.regroup.mission.Robot;
import dev.regroup.routing.Site;
import dev.regroup.snapshot.SnapshotFormat;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a mission is now: its tasks, rules and floor, its robots with their skills and places, its
 * agenda, and how far it has got. It is a fold over the mission's events, and its size does not
 * depend on how many there have been.
 *
 * <p>Progress may come before a decision that knew nothing of it, as in a history, or after it, as
 * in the planners' log. Both orders give the same agenda. Not thread-safe.
 */
public final class MissionState {
  private static final String KIND = "state";

  /** The state as a value, for the snapshot of whatever holds one. */
  public record Saved(
      Amendments.Saved amendments,
      Map<String, Closures.Closure> closures,
      List<Polygon> cordon,
      Map<String, String> loads,
      Map<String, Map<String, Double>> failures,
      List<Jammed> jams,
      Map<String, Batteries.Reading> batteries,
      Orders.Saved orders,
      Arrivals.Saved arrivals,
      Fleet.Saved fleet,
      Agenda.Saved agenda,
      UnseenProgress.Saved unseen,
      BrokenRules.Saved brokenRules,
      Totals.Saved totals,
      Map<String, String> waits,
      @Nullable String gridlock,
      Decision decision,
      double gainedAt,
      boolean refused,
      boolean repeating,
      boolean paused,
      @Nullable Halted halt,
      boolean leavingBreach,
      boolean abortRequested,
      boolean finishRequested,
      long revisionDueAfter,
      @Nullable MissionEnded end) {}

  record Decision(
      double time, @Nullable Double violation, boolean optimal, @Nullable String blockedBecause) {}

  private final Mission declared;
  private final Mission mission;
  private final Amendments amendments;
  private final Closures closures;
  private final Loads loads;
  private final Orders orders;
  private final Arrivals arrivals;
  private final TaskFailures failures = new TaskFailures();
  private final Batteries batteries = new Batteries();
  private final Fleet fleet;
  private final Floors floors;
  private @Nullable Stations stations;
  private final Jams jams = new Jams();
  private final Agenda agenda = new Agenda();
  private final UnseenProgress unseen = new UnseenProgress(agenda);
  private final BrokenRules brokenRules;
  private final Totals totals = new Totals();
  private final EventHandler fold = new Fold();
  private final Map<String, String> waits = new LinkedHashMap<>();
  private @Nullable String gridlock;
  private Rulebook rulebook;

  /**
   * How much progress the next revision must have seen to answer all changes; -1 if none is due.
   */
  private long revisionDueAfter = -1;

  private boolean finishRequested;
  private Decision decision = new Decision(Double.NEGATIVE_INFINITY, null, false, null);
  private double gainedAt = Double.NEGATIVE_INFINITY;
  private boolean refused;
  private boolean repeating;
  private boolean paused;
  private @Nullable Halted halt;
  private boolean leavingBreach;
  private boolean abortRequested;
  private @Nullable MissionEnded end;

  public MissionState(Mission mission) {
    this(mission, mission.newSite());
  }

  /** Shares the site with other states of this mission, on the same thread. */
  public MissionState(Mission mission, Site site) {
    this(mission, site, new Rulebook(mission, List.of()));
    brokenRules.start(rulebook);
    orders.apply(OrderChange.adding(List.copyOf(mission.orders().values())), arrivals.latest(), 0);
  }

  private MissionState(Mission mission, Site site, Rulebook rulebook) {
    declared = mission;
    orders = new Orders(mission);
    arrivals = new Arrivals(mission);
    amendments = new Amendments(mission, orders);
    this.mission = amendments.mission();
    loads = new Loads(amendments);
    closures = new Closures(mission.workspace().clearance());
    floors = new Floors(site, this);
    this.rulebook = rulebook;
    fleet = new Fleet(mission);
    brokenRules = new BrokenRules(this.mission);
  }

  public static MissionState of(Mission mission, Saved saved) {
    return new MissionState(mission, mission.newSite(), new Rulebook(mission, List.of()))
        .load(saved);
  }

  /**
   * The state that gave the snapshot.
   *
   * @throws IllegalArgumentException if it is damaged, or of another version, kind or mission
   */
  public static MissionState restore(Mission mission, byte[] snapshot) {
    return of(mission, SnapshotFormat.read(KIND, mission, Saved.class, snapshot));
  }

  public byte[] snapshot() {
    return SnapshotFormat.write(KIND, mission, save());
  }

  /** An independent state that shares this one's site, and so must stay on the same thread. */
  public MissionState copy() {
    return new MissionState(declared, floors.site(), rulebook).load(save());
  }

  /** Valid until the next event. */
  public Saved save() {
    return new Saved(
        amendments.save(),
        closures.byName(),
        closures.cordon(),
        loads.carriers(),
        failures.byTask(),
        jams.all(),
        batteries.readings(),
        orders.save(),
        arrivals.save(),
        fleet.save(),
        agenda.save(),
        unseen.save(),
        brokenRules.save(),
        totals.save(),
        waits,
        gridlock,
        decision,
        gainedAt,
        refused,
        repeating,
        paused,
        halt,
        leavingBreach,
        abortRequested,
        finishRequested,
        revisionDueAfter,
        end);
  }

  private MissionState load(Saved saved) {
    amendments.load(saved.amendments());
    if (!amendments.additions().isEmpty()) {
      rulebook = new Rulebook(mission, amendments.additions().values());
    }
    closures.load(saved.closures(), saved.cordon());
    loads.load(saved.loads());
    stations = null;
    failures.load(saved.failures());
    saved.jams().forEach(jams::add);
    saved.batteries().forEach(batteries::put);
    finishRequested = saved.finishRequested();
    revisionDueAfter = saved.revisionDueAfter();
    orders.load(saved.orders());
    arrivals.load(saved.arrivals());
    fleet.load(saved.fleet());
    agenda.load(saved.agenda());
    unseen.load(saved.unseen());
    brokenRules.load(saved.brokenRules());
    totals.load(saved.totals());
    waits.putAll(saved.waits());
    gridlock = saved.gridlock();
    decision = saved.decision();
    gainedAt = saved.gainedAt();
    refused = saved.refused();
    repeating = saved.repeating();
    paused = saved.paused();
    halt = saved.halt();
    leavingBreach = saved.leavingBreach();
    abortRequested = saved.abortRequested();
    end = saved.end();
    return this;
  }

  /** Only the state's owner may call this. Names that the mission does not have are ignored. */
  public void apply(MissionEvent event) {
    event.accept(fold);
  }

  /** Its regions, tasks and rules follow the changes. Its specification stays that of the file. */
  public Mission mission() {
    return mission;
  }

  public Amendments amendments() {
    return amendments;
  }

  public Closures closures() {
    return closures;
  }

  public Loads loads() {
    return loads;
  }

  public Orders orders() {
    return orders;
  }

  public Arrivals arrivals() {
    return arrivals;
  }

  /** How much of its capacity the loads of tasks and orders take. */
  public int loadOf(String robot) {
    return loads.aboard(robot).size() + orders.aboard(robot);
  }

  /**
   * The robot for each load, by its order or its pick, that will stay aboard until a person helps.
   */
  public Map<String, String> strandedLoads() {
    Map<String, String> stranded = new LinkedHashMap<>();
    orders
        .stranded()
        .forEach(
            order ->
                Optional.ofNullable(order.carrier())
                    .ifPresent(robot -> stranded.put(order.name(), robot)));
    loads
        .carriers()
        .forEach(
            (pick, robot) -> {
              List<Step> drops =
                  amendments.dropsOf(pick).stream()
                      .flatMap(drop -> agenda.index().holding(drop).stream())
                      .toList();
              boolean goesOn =
                  drops.stream()
                      .anyMatch(step -> !step.waits() && step.assigned().containsValue(robot));
              boolean hindered =
                  (fleet.knows(robot) && fleet.get(robot).impaired())
                      || amendments.dropsOf(pick).stream()
                          .anyMatch(drop -> failures.bar(drop, robot));
              if (!goesOn
                  && (hindered || (drops.isEmpty() && !agenda.blocked() && !awaitsRevision()))) {
                stranded.put(pick, robot);
              }
            });
    return stranded;
  }

  public TaskFailures failures() {
    return failures;
  }

  public Batteries batteries() {
    return batteries;
  }

  public Rulebook rulebook() {
    return rulebook;
  }

  public Jams jams() {
    return jams;
  }

  public Stations stations() {
    if (stations == null) {
      stations = new Stations(this);
    }
    return stations;
  }

  public Floors floors() {
    return floors;
  }

  /** For each robot that traffic has held up for a while, the one that it waits for. */
  public Map<String, String> waits() {
    return Collections.unmodifiableMap(waits);
  }

  public Fleet fleet() {
    return fleet;
  }

  /** The latest decision's steps, with all progress since. */
  public Agenda agenda() {
    return agenda;
  }

  public BrokenRules brokenRules() {
    return brokenRules;
  }

  public Totals totals() {
    return totals;
  }

  /** A mission is repeating from the start of a round until its steps change. */
  public Status status() {
    if (end != null) {
      return end.aborted() ? Status.ABORTED : Status.COMPLETED;
    } else if (paused) {
      return Status.PAUSED;
    } else if (refused || agenda.blocked() || gridlock != null) {
      return Status.BLOCKED;
    }
    if (mission.open()
        && revision() >= 0
        && !agenda.hasWork()
        && orders.open().isEmpty()
        && !awaitsRevision()) {
      return Status.IDLE;
    }
    return repeating ? Status.REPEATING : Status.RUNNING;
  }

  /** The latest revision, or -1 before the first. */
  public int revision() {
    return agenda.revision();
  }

  /** Whether it has had no revision, and so would start from a {@link PartBegan}. */
  public boolean isBlank() {
    return revision() < 0;
  }

  /** The progress after so much of it, unless that is no longer known. */
  public Optional<List<Progress>> progressAfter(long seen) {
    return unseen.latest(agenda.progressSeen() - seen);
  }

  /** When the latest revision was decided. */
  public double decidedAt() {
    return decision.time();
  }

  /** What the latest revision expected to pay; null while blocked, and before the first. */
  public @Nullable Double violationAhead() {
    return decision.violation();
  }

  /** Whether that is proven to be the least. */
  public boolean optimal() {
    return decision.optimal();
  }

  /**
   * Why the latest revision found no plan, why its plan was refused, or why traffic finds no way.
   */
  public @Nullable String blockedBecause() {
    return gridlock == null ? decision.blockedBecause() : gridlock;
  }

  /** Why Regroup has paused the mission; null unless it has. */
  public @Nullable String pausedBecause() {
    return halt == null ? null : halt.reason();
  }

  public boolean isHaltedFor(Halted.Cause cause) {
    return halt != null && halt.cause() == cause;
  }

  public boolean robotsMustHold() {
    return paused
        || (!leavingBreach
            && (refused || revision() < 0 || agenda.blocked() || agenda.outOfDate()));
  }

  /** Whether the breach of a rule has left no plan, so that only an operator can let it go on. */
  public boolean isBlockedByBreach() {
    return agenda.blocked() && !brokenRules.breaches().isEmpty();
  }

  /** Whether an operator has resumed after such a breach. Robots then move only to end it. */
  public boolean isLeavingBreach() {
    return leavingBreach;
  }

  /** Whether a skill, a spare or room on the floor has come that the plan knows nothing of yet. */
  public boolean awaitsBetterPlan() {
    return gainedAt > decision.time();
  }

  /**
   * Whether the work, the floor or a robot's means have changed in a way that no decision has
   * answered.
   */
  public boolean awaitsRevision() {
    return revisionDueAfter >= 0;
  }

  /** Whether the mission goes on even with no work left. */
  public boolean staysOpen() {
    return mission.open() && (!finishRequested || amendments.nextScripted().isPresent());
  }

  /** Whether a task that cannot be done now waits, and is not waived. */
  public boolean tasksWait() {
    return mission.waits() && staysOpen();
  }

  /**
   * Whether nothing that is to come would end an order's wait. Rounds never end, so they count only
   * until a finish is asked for.
   */
  public boolean ordersCanWaitNoLonger() {
    return !staysOpen() && (!agenda.hasWork() || (finishRequested && agenda.hasRounds()));
  }

  /** Whether a request to finish would change anything. */
  public boolean awaitsFinish() {
    return !finishRequested && (mission.open() || (agenda.hasRounds() && orders.heldUp() > 0));
  }

  /** Whether work keeps coming, so that short lead times count and not an early end. */
  public boolean isStream() {
    return mission.open() || orders.count() > 0;
  }

  /** Whether a round has started that the latest revision knew nothing of. */
  public boolean roundStartedSinceDecision() {
    return unseen.hasRoundStart();
  }

  public boolean abortRequested() {
    return abortRequested;
  }

  public boolean ended() {
    return end != null;
  }

  private final class Fold implements EventHandler {
    @Override
    public void on(HealthChanged change) {
      fleet.changeHealth(change);
      failures.apply(change, mission);
      jams.apply(change, fleet.changesTheFloor(change));
      gridlock = null;
      if (change.lost().contains(Robot.MOVE)) {
        waits.remove(change.robot());
      }
      if (!change.restored().isEmpty()) {
        gainedAt = Math.max(gainedAt, change.time());
      }
    }

    @Override
    public void on(SpareAdded spare) {
      fleet.add(spare.robot());
      gainedAt = Math.max(gainedAt, spare.time());
    }

    @Override
    public void on(OperatorActed acted) {
      fleet.steer(acted);
      abortRequested |= acted.action() == OperatorActed.Action.ABORT;
      finishRequested |= acted.action() == OperatorActed.Action.FINISH;
      paused =
          switch (acted.action()) {
            case PAUSE -> true;
            case RESUME -> false;
            case ABORT, FINISH, TAKE_OUT, PUT_BACK, WIND_DOWN -> paused;
          };
      if (acted.action() == OperatorActed.Action.RESUME) {
        halt = null;
        leavingBreach = isBlockedByBreach();
      }
    }

    @Override
    public void on(Reassignment decided) {
      unseen.applyBefore(decided);
      orders.apply(decided);
      leavingBreach &= agenda.blocked();
      revisionDueAfter = decided.progressSeen() >= revisionDueAfter ? -1 : revisionDueAfter;
      decided.positions().forEach(fleet::place);
      decision =
          new Decision(
              decided.time(), decided.violation(), decided.optimal(), decided.blockedBecause());
      repeating &=
          decided.changed().isEmpty() && decided.removed().isEmpty() && decided.tours().isEmpty();
    }

    @Override
    public void on(PlanRevision plan) {
      gridlock = null;
      refused = plan.refusedBecause() != null;
      if (refused) {
        decision =
            new Decision(
                decision.time(), decision.violation(), decision.optimal(), plan.refusedBecause());
      }
    }

    @Override
    public void on(CommandIssued command) {
      if (!(command.order() instanceof Order.Hold)) {
        waits.remove(command.robot());
      }
    }

    @Override
    public void on(MissionChanged changed) {
      Change change = changed.applied();
      List<String> forgotten = amendments.apply(changed);
      totals.forget(forgotten);
      failures.forget(forgotten);
      failures.forget(change.retry());
      change.orders().retry().forEach(this::forgetTroubleOf);
      arrivals.apply(changed, amendments.latest());
      orders.apply(change.orders(), arrivals.latest(), changed.time());
      jams.apply(change, forgotten);
      closures.apply(change, changed.time());
      loads.apply(change);
      Addition addition = change.add();
      if (addition != null && !addition.standsAlone()) {
        rulebook = new Rulebook(mission, amendments.additions().values());
      }
      if (changed.refusedBecause() == null) {
        gridlock = null;
        gainedAt = Math.max(gainedAt, changed.time());
        revisionDueAfter = Math.max(revisionDueAfter, changed.progressSeen());
      }
    }

    @Override
    public void on(TaskFailed failed) {
      failures.apply(failed);
      callForRevision(failed);
    }

    @Override
    public void on(RouteBlocked blocked) {
      closures.apply(blocked);
      callForRevision(blocked);
    }

    @Override
    public void on(Jammed jam) {
      jams.add(jam);
      callForRevision(jam);
    }

    @Override
    public void on(RobotDisplaced displaced) {
      fleet.place(displaced.robot(), displaced.at());
      jams.movedElsewhere(displaced.robot());
      if (fleet.knows(displaced.robot())) {
        batteries.apply(displaced, fleet.get(displaced.robot()).robot());
      }
      callForRevision(displaced);
    }

    @Override
    public void on(BatteryChanged change) {
      batteries.apply(change);
      if (change.replan()) {
        callForRevision(change);
      } else {
        unseen.apply(change);
      }
    }

    @Override
    public void on(ChargeEnded charge) {
      if (charge.full() && batteries.low().contains(charge.robot())) {
        callForRevision(charge);
      } else {
        unseen.apply(charge);
      }
      batteries.apply(charge);
      if (!repeating) {
        jams.worked(List.of(), List.of(charge.robot()));
      }
    }

    private void callForRevision(Progress cause) {
      unseen.apply(cause);
      revisionDueAfter = agenda.progressSeen();
    }

    @Override
    public void on(BatteryReported report) {}

    @Override
    public void on(PartBegan began) {
      if (isBlank()) {
        load(SnapshotFormat.read(KIND, mission, Saved.class, began.snapshot(PartBegan.Of.STATE)));
      }
    }

    @Override
    public void on(Cordon event) {
      closures.apply(event);
    }

    @Override
    public void on(Halted event) {
      paused = true;
      halt = event;
    }

    @Override
    public void on(BreachExcused event) {
      brokenRules.excuse(event.rules());
      leavingBreach = false;
      callForRevision(event);
    }

    @Override
    public void on(RobotRestarted restart) {}

    @Override
    public void on(CommandReported report) {}

    @Override
    public void on(CommandAbandoned abandoned) {}

    @Override
    public void on(RobotsMoved moved) {
      moved.fixes().forEach(fix -> fleet.place(fix.robot(), fix.at()));
    }

    @Override
    public void on(TrafficPlanned planned) {
      gridlock = planned.blockedBecause();
    }

    @Override
    public void on(RobotWaits waiting) {
      waits.compute(waiting.robot(), (robot, old) -> waiting.behind());
    }

    @Override
    public void on(RobotPlaced placed) {
      fleet.place(placed);
      jams.movedElsewhere(placed.robot());
      gridlock = null;
      gainedAt = Math.max(gainedAt, placed.time());
    }

    @Override
    public void on(StepFinished step) {
      Step planned = agenda.find(step.step());
      // Work that comes round again proves nothing about who is in the way.
      if (planned == null || !planned.repeats()) {
        jams.worked(step.tasks(), step.done().values());
      }
      unseen.apply(step);
      brokenRules.endLeg(step);
      totals.count(step, mission);
      loads.apply(step);
    }

    @Override
    public void on(StopBegun begun) {
      unseen.apply(begun);
      orders.apply(begun);
    }

    @Override
    public void on(StopMade made) {
      unseen.apply(made);
      orders.apply(made);
      totals.countStop();
      jams.worked(List.of(made.task()), List.of(made.robot()));
      OrderStop.named(made.task())
          .filter(stop -> made.last())
          .ifPresent(stop -> forgetTroubleOf(stop.order()));
    }

    @Override
    public void on(OrderDropped dropped) {
      OrderState order = orders.find(dropped.order());
      if (order != null && dropped.cause() != OrderDropped.Cause.CANCELLED) {
        totals.pay(order.order().penalty());
      }
      unseen.apply(dropped);
      orders.apply(dropped);
      forgetTroubleOf(dropped.order());
    }

    private void forgetTroubleOf(String order) {
      List<String> stops =
          Stream.concat(
                  failures.byTask().keySet().stream(), jams.all().stream().map(Jammed::subject))
              .filter(
                  task ->
                      OrderStop.named(task).filter(stop -> stop.order().equals(order)).isPresent())
              .toList();
      failures.forget(stops);
      jams.worked(stops, List.of());
    }

    @Override
    public void on(RuleBroken breach) {
      unseen.apply(breach);
      brokenRules.apply(breach);
    }

    @Override
    public void on(RoundStarted round) {
      unseen.apply(round);
      totals.countRound();
      jams.worked(List.of(Jammed.NOTHING), List.of());
      repeating = true;
    }

    @Override
    public void on(MissionEnded ended) {
      unseen.apply(ended);
      orders.apply(ended);
      end = ended;
    }
  }
}
