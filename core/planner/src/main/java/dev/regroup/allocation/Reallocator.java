package dev.regroup.allocation;

import dev.regroup.compilation.AutomatonStates;
import dev.regroup.compilation.CompiledMission;
import dev.regroup.draft.Rests;
import dev.regroup.event.BatteryChanged;
import dev.regroup.event.ChargeEnded;
import dev.regroup.event.EventHandler;
import dev.regroup.event.EventObserver;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Jammed;
import dev.regroup.event.MissionChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.OrderDropped;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotDisplaced;
import dev.regroup.event.RobotPlaced;
import dev.regroup.event.RoundStarted;
import dev.regroup.event.RouteBlocked;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.event.StopBegun;
import dev.regroup.event.StopMade;
import dev.regroup.event.TaskFailed;
import dev.regroup.matching.Matcher;
import dev.regroup.mission.Addition;
import dev.regroup.mission.Change;
import dev.regroup.mission.Mission;
import dev.regroup.mission.OrderChange;
import dev.regroup.mission.OrderStop;
import dev.regroup.mission.Rule;
import dev.regroup.mission.TransportOrder;
import dev.regroup.mission.UnplannableException;
import dev.regroup.pricing.DecisionContext;
import dev.regroup.pricing.Holders;
import dev.regroup.pricing.Reachability;
import dev.regroup.pricing.Refusals;
import dev.regroup.routing.Router;
import dev.regroup.snapshot.SnapshotFormat;
import dev.regroup.state.BrokenRules;
import dev.regroup.state.Closures;
import dev.regroup.state.Fleet;
import dev.regroup.state.MissionState;
import dev.regroup.state.Overlay;
import dev.regroup.state.RobotState;
import dev.regroup.steps.Diagnosis;
import dev.regroup.tableau.IntSet;
import dev.regroup.text.PlainText;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * Decides who does what in one mission. Its state is a fold over the events given to {@link
 * #apply}, its own decisions included, and {@link #decide} depends on nothing else.
 *
 * <p>Not thread-safe.
 */
public final class Reallocator {
  private static final String KIND = "reallocator";
  private static final int ANSWERED_AT_ONCE = 100;
  private static final double SECONDS_PER_ROBOT = 1e-3;

  /** {@code holders} leaves out the tasks that are with the robot that the mission file names. */
  @SuppressWarnings("ArrayRecordComponent") // It is only written and read.
  private record Saved(
      MissionState.Saved state,
      AutomatonStates.Saved automata,
      Map<String, String> holders,
      Unanswered.Saved unanswered,
      byte[] orderIds) {}

  private final MissionState state;
  private final Fleet fleet;
  private final Matcher matcher = new Matcher();
  private final Strategy strategy;
  private final OrderIds orderIds;
  private final EventHandler fold = new Fold();
  private CompiledMission compiled;
  private Reachability reach;
  private AutomatonStates automata;
  private Holders holders;
  private Unanswered news = new Unanswered();

  /** Whether a copy uses the same compiled mission, which must then stay as it is. */
  private boolean shared;

  public Reallocator(Mission mission, Strategy strategy) {
    this(mission, new MissionState(mission), strategy);
  }

  private Reallocator(Mission declared, MissionState state, Strategy strategy) {
    orderIds = new OrderIds(declared);
    this.state = state;
    this.strategy = strategy;
    fleet = state.fleet();
    compile();
  }

  private Reallocator(Reallocator original) {
    state = original.state.copy();
    strategy = original.strategy;
    orderIds = new OrderIds(original.orderIds);
    fleet = state.fleet();
    compiled = original.compiled;
    reach = original.reach;
    automata = new AutomatonStates(original.automata);
    holders = new Holders(original.holders, fleet);
    news.load(original.news.save());
    shared = true;
    original.shared = true;
  }

  private void compile() {
    compiled = new CompiledMission(state);
    reach = new Reachability(compiled);
    automata = new AutomatonStates(compiled);
    holders = new Holders(compiled, fleet);
    shared = false;
  }

  /**
   * A reallocator that goes on exactly as the one that gave the snapshot would.
   *
   * @throws IllegalArgumentException if it is damaged, or of another version, kind or mission
   */
  public static Reallocator restore(Mission mission, Strategy strategy, byte[] snapshot) {
    Saved saved = SnapshotFormat.read(KIND, mission, Saved.class, snapshot);
    Reallocator reallocator =
        new Reallocator(mission, MissionState.of(mission, saved.state()), strategy);
    reallocator.automata.load(saved.automata());
    saved.holders().forEach(reallocator.holders::put);
    reallocator.news.load(saved.unanswered());
    reallocator.orderIds.load(saved.orderIds());
    return reallocator;
  }

  /** It grows by 16 bytes with each order, and with nothing else in the history. */
  public byte[] snapshot() {
    return snapshot(orderIds.save());
  }

  /** A snapshot that gives the same decisions, but knows no earlier order by its id. */
  @API(status = API.Status.INTERNAL)
  public byte[] snapshotForAudit() {
    return snapshot(new byte[0]);
  }

  private byte[] snapshot(byte[] ids) {
    return SnapshotFormat.write(
        KIND,
        state.mission(),
        new Saved(
            state.save(),
            automata.save(origin -> true),
            holders.moved(state.mission().tasks().values()),
            news.save(),
            ids));
  }

  /** For reading only. */
  @API(status = API.Status.INTERNAL)
  public MissionState state() {
    return state;
  }

  /** An independent state that shares this one's caches, and so must stay on the same thread. */
  public Reallocator copy() {
    return new Reallocator(this);
  }

  public void apply(MissionEvent event) {
    List<Jammed> jams = List.copyOf(state.jams().all());
    boolean wasOpen = state.staysOpen();
    event.accept(fold);
    news.ordersDue |=
        wasOpen
            && !state.staysOpen()
            && (state.orders().heldUp() > 0
                || (state.mission().waits() && !state.agenda().index().waiving().isEmpty()));
    for (Jammed jam : jams) {
      if (!state.jams().all().contains(jam)
          && (!jam.ground().isEmpty() || stillMatters(jam.subject()))) {
        news.floorChanged |= !jam.ground().isEmpty();
        news.robots.add(jam.robot());
        news.tasks.add(jam.subject());
        news.anyRestored = true;
        news.meansChanged = true;
      }
    }
  }

  /** A plan that has done without the jammed robot gains by it only where it waives. */
  private boolean stillMatters(String subject) {
    return !subject.equals(Jammed.NOTHING)
        && (state.agenda().blocked()
            || state.orders().heldUp() > 0
            || state.agenda().index().waiving().stream()
                .anyMatch(
                    step ->
                        step.waived().contains(subject)
                            || !state.mission().tasks().containsKey(subject)));
  }

  public boolean needsRevision() {
    return !ended()
        && (state.revision() < 0
            || !news.robots.isEmpty()
            || news.ordersDue
            || state.awaitsRevision()
            || state.agenda().outOfDate());
  }

  public boolean ended() {
    return state.ended();
  }

  /**
   * The next revision. It takes effect only once it is applied.
   *
   * @throws UnplannableException from the first decision, if the formula can never be satisfied or
   *     is too hard; later, the mission is blocked instead
   */
  public Reassignment decide(double time) {
    return revision(time).decide();
  }

  /**
   * Accepts or refuses a change. It takes effect only once it is applied, and then needs a
   * revision.
   */
  @API(status = API.Status.INTERNAL)
  public MissionChanged consider(double time, Change change, String by) {
    return consider(time, change, by, false);
  }

  /** Whether an order has ever had the name. */
  @API(status = API.Status.INTERNAL)
  public boolean wasOrder(String name) {
    return orderIds.has(name);
  }

  /** The change without the orders that the mission has had just so. */
  @API(status = API.Status.INTERNAL)
  public Change withoutRepeats(Change change) {
    OrderChange orders = change.orders();
    return change.with(
        new OrderChange(
            orders.add().stream().filter(order -> !orderIds.isRepeat(order)).toList(),
            orders.cancel(),
            orders.retry(),
            orders.unload()));
  }

  /**
   * Why the change must be refused, if it gives other work the name of an order, or an order that
   * of a task.
   */
  @API(status = API.Status.INTERNAL)
  public Optional<String> conflictIn(Change change) {
    return Stream.concat(
            withoutRepeats(change).orders().add().stream().map(TransportOrder::name),
            Stream.ofNullable(change.add())
                .flatMap(addition -> addition.tasks().keySet().stream())
                .filter(orderIds::has))
        .filter(name -> orderIds.has(name) || state.mission().tasks().containsKey(name))
        .findFirst()
        .map(
            name ->
                "the id "
                    + PlainText.quoted(name)
                    + " belongs to "
                    + (orderIds.has(name) ? "another order" : "a task"));
  }

  /** The robots that have wound down: they carry nothing, and have nowhere left to go. */
  @API(status = API.Status.INTERNAL)
  public List<String> woundDown() {
    return needsRevision()
        ? List.of()
        : fleet.windingDown().stream()
            .filter(
                robot ->
                    !fleet.isTakenOut(robot)
                        && state.loadOf(robot) == 0
                        && state.agenda().index().assignedTo(robot).stream().allMatch(Step::waits))
            .toList();
  }

  /**
   * When the script next changes the mission, a blocked stretch reopens, or an order or a free
   * robot comes up; infinite if never.
   */
  @API(status = API.Status.INTERNAL)
  public double nextChangeAt() {
    return state.closures().byName().values().stream()
        .mapToDouble(Closures.Closure::until)
        .reduce(
            Math.min(
                Math.min(
                    state.orders().nextRelease(),
                    news.freed.isEmpty() ? Double.POSITIVE_INFINITY : freedAnsweredAt()),
                state
                    .amendments()
                    .nextScripted()
                    .map(Change.Scripted::time)
                    .orElse(Double.POSITIVE_INFINITY)),
            Math::min);
  }

  /**
   * A revision takes longer in a large fleet, so there one answers all the robots that have come
   * free in a while.
   */
  private double freedAnsweredAt() {
    return state.decidedAt() + Math.min(1, fleet.size() * SECONDS_PER_ROBOT);
  }

  /** One change whose time has come. */
  @API(status = API.Status.INTERNAL)
  public MissionChanged dueChange(double now) {
    Optional<Change.Scripted> scripted =
        state.amendments().nextScripted().filter(next -> next.time() <= now);
    return scripted.isPresent()
        ? consider(now, scripted.get().change(), MissionChanged.BY_SCRIPT, true)
        : consider(
            now,
            Change.reopening(
                state.closures().byName().entrySet().stream()
                    .filter(closure -> closure.getValue().until() <= now)
                    .map(Map.Entry::getKey)
                    .toList()),
            MissionChanged.BY_ITSELF,
            false);
  }

  Revision revision(double time) {
    return new Revision(compiled, state, this::context, news.withTheFreed(), strategy, time);
  }

  DecisionContext context() {
    return context(new Refusals());
  }

  private DecisionContext context(Refusals refusals) {
    return new DecisionContext(
        compiled, reach, matcher, automata, state, holders, news.anyRestored, refusals);
  }

  private MissionChanged consider(double time, Change asked, String by, boolean scripted) {
    long seen = state.agenda().progressSeen();
    Change change = ChangeCheck.askingForRetries(scripted ? asked : withoutRepeats(asked), state);
    Addition addition = change.add();
    Optional<String> flaw =
        (scripted ? Optional.<String>empty() : conflictIn(change))
            .or(() -> ChangeCheck.flaw(change, state, orderIds::has))
            .or(
                () ->
                    flawAhead(
                        new MissionChanged(time, seen, change, List.of(), by, scripted, null)));
    boolean forgets =
        flaw.isEmpty() && !scripted && change.cancel().isEmpty() && change.retry().isEmpty();
    return new MissionChanged(
        time,
        seen,
        change,
        addition != null && forgets
            ? FinishedAdditions.before(addition, state, compiled, automata)
            : List.of(),
        by,
        scripted,
        flaw.orElse(null));
  }

  /**
   * Why no fleet could go on with the change. An addition that stands alone is tried as a mission
   * of its own.
   */
  private Optional<String> flawAhead(MissionChanged changed) {
    Addition addition = changed.change().add();
    try {
      if (addition != null && addition.standsAlone() && !compiled.clusters.entangled()) {
        Mission mission = state.mission();
        Mission alone =
            new Mission(
                    mission.id(),
                    "",
                    mission.workspace(),
                    Map.of(),
                    Map.of(),
                    Map.of(),
                    addition.formula(),
                    0,
                    List.of())
                .withNames(
                    new Overlay<>(mission.workspace().regions(), addition.regions()),
                    addition.tasks(),
                    Map.of(),
                    Map.of());
        CompiledMission own = new CompiledMission(new MissionState(alone, state.floors().site()));
        if (!own.clusters.entangled() && !changed.change().changesTheFloor()) {
          return new Diagnosis(own).flawAhead(new AutomatonStates(own), IntSet.EMPTY);
        }
      } else if (addition == null && changed.change().close().isEmpty()) {
        return Optional.empty();
      }
      Reallocator trial = copy();
      trial.apply(changed);
      var unusedUnlessTooIntricate = trial.state.floors().of(0);
      return addition == null ? Optional.empty() : trial.flawWith(addition);
    } catch (UnplannableException | Router.OverBudget tooHard) {
      return Optional.of(String.valueOf(tooHard.getMessage()));
    }
  }

  /**
   * The addition is applied already. A rule whose region has a robot in it cannot be in force at
   * once.
   */
  private Optional<String> flawWith(Addition addition) {
    Map<String, String> intruders = new TreeMap<>();
    Set<String> used = addition.formula().atoms();
    for (RobotState member : fleet.robots()) {
      for (Rule rule : state.rulebook().binding(member.robot())) {
        if (used.contains(rule.name())
            && rule.keepsOut()
            && member.mobile()
            && state.mission().workspace().region(rule.region()).depth(member.at())
                > BrokenRules.INSIDE) {
          intruders.putIfAbsent(
              rule.name(),
              "; "
                  + member.name()
                  + " is inside "
                  + rule.region()
                  + ", and closing an area would let it leave");
        }
      }
    }
    return new Diagnosis(compiled)
        .flawAhead(automata, brokenInLeg().union(compiled.alphabet.numbers(intruders.keySet())))
        .map(flaw -> flaw + intruders.values().stream().findFirst().orElse(""));
  }

  private void take(MissionChanged changed) {
    Change change = changed.applied();
    Addition addition = change.add();
    if (!changed.forgotten().isEmpty()
        || (addition != null
            && (shared || compiled.clusters.entangled() || !addition.standsAlone()))) {
      recompile(() -> state.apply(changed), changed.forgotten());
    } else {
      state.apply(changed);
      if (addition != null) {
        extend(addition);
      }
    }
    if (addition != null) {
      news.additions.add(state.amendments().latest());
    }
  }

  private void extend(Addition addition) {
    boolean apart = compiled.extend(state.amendments().latest(), addition);
    automata.catchUp();
    holders.declare(addition.tasks().values());
    if (!apart) {
      recompile(() -> {}, List.of());
    }
  }

  private void recompile(Runnable change, List<Long> forgotten) {
    Set<Long> gone = Set.copyOf(forgotten);
    AutomatonStates.Saved states = automata.save(origin -> !gone.contains(origin));
    Map<String, String> moved = holders.moved(state.mission().tasks().values());
    change.run();
    compile();
    automata.load(states);
    moved.keySet().retainAll(state.mission().tasks().keySet());
    moved.forEach(holders::put);
  }

  private IntSet brokenInLeg() {
    return compiled.alphabet.numbers(state.brokenRules().inLeg());
  }

  /** Notes what the next revision must answer, and passes each event on to the mission's state. */
  private final class Fold implements EventObserver {
    @Override
    public void otherwise(MissionEvent event) {
      state.apply(event);
    }

    @Override
    public void on(HealthChanged change) {
      if (fleet.knows(change.robot())) {
        news.robots.add(change.robot());
        news.anyRestored |= !change.restored().isEmpty();
        news.floorChanged |= fleet.changesTheFloor(change);
      }
      news.meansChanged = true;
      state.apply(change);
    }

    @Override
    public void on(SpareAdded spare) {
      news.meansChanged = true;
      news.robots.add(spare.robot().name());
      news.floorChanged |= spare.robot().radius() > 0 && spare.robot().speed() == 0;
      state.apply(spare);
    }

    @Override
    public void on(MissionChanged changed) {
      Change change = changed.applied();
      Stream.of(change.cancel(), change.retry(), change.unload()).forEach(news.tasks::addAll);
      change.orders().add().forEach(orderIds::add);
      news.robots.addAll(news.freed);
      news.freed.clear();
      news.meansChanged |= !change.onlyAddsOrders();
      news.floorChanged |= change.changesTheFloor();
      news.anyRestored |=
          !change.reopen().isEmpty() || !change.retry().isEmpty() || !change.unload().isEmpty();
      take(changed);
    }

    @Override
    public void on(Reassignment decision) {
      decision.changed().stream()
          .filter(Step::inWord)
          .forEach(step -> step.assigned().forEach(holders::put));
      news = new Unanswered();
      state.apply(decision);
      // Orders that found no place have kept the next ones of the queue out.
      news.ordersDue =
          decision.outlooks().stream().anyMatch(outlook -> outlook.waitingFor() != null)
              && state.orders().anyQueued()
              && decision.violation() != null;
    }

    @Override
    public void on(StepFinished step) {
      Step planned = state.agenda().find(step.step());
      automata.read(brokenInLeg(), step);
      state.apply(step);
      if (state.orders().heldUp() > 0 && (planned == null || !planned.repeats())) {
        news.meansChanged = true;
        news.ordersDue = true;
      }
      step.done().values().forEach(this::noteIfIdle);
    }

    @Override
    public void on(RobotPlaced placed) {
      news.meansChanged = true;
      if (fleet.knows(placed.robot())) {
        news.robots.add(placed.robot());
        news.floorChanged = true;
      }
      state.apply(placed);
    }

    @Override
    public void on(TaskFailed failed) {
      news.robots.add(failed.robot());
      news.tasks.add(failed.task());
      state.apply(failed);
    }

    @Override
    public void on(Jammed jam) {
      news.robots.add(jam.robot());
      news.tasks.add(jam.subject());
      news.floorChanged |= !jam.ground().isEmpty();
      state.apply(jam);
    }

    @Override
    public void on(RouteBlocked blocked) {
      news.floorChanged = true;
      state.apply(blocked);
    }

    @Override
    public void on(RobotDisplaced displaced) {
      news.meansChanged = true;
      news.robots.add(displaced.robot());
      state.apply(displaced);
    }

    @Override
    public void on(BatteryChanged change) {
      if (change.replan()) {
        news.meansChanged = true;
        news.robots.add(change.robot());
      }
      state.apply(change);
    }

    @Override
    public void on(ChargeEnded charge) {
      if (charge.full() && state.batteries().low().contains(charge.robot())) {
        news.robots.add(charge.robot());
      }
      state.apply(charge);
      news.meansChanged = true;
      if (charge.full() && Rests.areNeeded(state) && !state.agenda().hasRounds()) {
        news.robots.add(charge.robot());
      }
    }

    @Override
    public void on(OperatorActed acted) {
      String robot = acted.robot();
      boolean wasWindingDown = robot != null && fleet.windingDown().contains(robot);
      state.apply(acted);
      if (robot != null
          && fleet.knows(robot)
          && wasWindingDown != fleet.windingDown().contains(robot)) {
        news.robots.add(robot);
        news.anyRestored |= wasWindingDown;
        news.meansChanged = true;
      }
    }

    @Override
    public void on(StopBegun begun) {
      if (!state.agenda().isNextFor(begun.robot(), begun.step())) {
        news.robots.add(begun.robot());
      }
      state.apply(begun);
    }

    /** The end of an order frees a robot for the next. */
    @Override
    public void on(StopMade made) {
      Optional<OrderStop> stop = OrderStop.named(made.task());
      boolean asPlanned = state.agenda().isNextFor(made.robot(), made.step());
      if (made.last()
          && asPlanned
          && made.time() < freedAnsweredAt()
          && fleet.size() > ANSWERED_AT_ONCE) {
        news.freed.add(made.robot());
      } else if (stop.isPresent() && (made.last() || !asPlanned)) {
        news.robots.add(made.robot());
        noteRobotsOf(stop.get().order());
      }
      state.apply(made);
    }

    @Override
    public void on(OrderDropped dropped) {
      noteRobotsOf(dropped.order());
      state.apply(dropped);
    }

    @Override
    public void on(RoundStarted round) {
      state.apply(round);
      news.ordersDue |= state.orders().anyQueued();
    }

    private void noteRobotsOf(String order) {
      state
          .agenda()
          .index()
          .ofOrder(order)
          .forEach(step -> news.robots.addAll(step.assigned().values()));
    }

    private void noteIfIdle(String robot) {
      if (Rests.areNeeded(state)
          && fleet.knows(robot)
          && state.agenda().index().assignedTo(robot).stream().allMatch(Step::waits)) {
        news.robots.add(robot);
      }
    }
  }
}
