package dev.regroup.state;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.BatteryChanged;
import dev.regroup.event.BreachExcused;
import dev.regroup.event.ChargeEnded;
import dev.regroup.event.Jammed;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.OrderDropped;
import dev.regroup.event.Progress;
import dev.regroup.event.ProgressHandler;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotDisplaced;
import dev.regroup.event.RoundStarted;
import dev.regroup.event.RouteBlocked;
import dev.regroup.event.RuleBroken;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.event.StopBegun;
import dev.regroup.event.StopMade;
import dev.regroup.event.TaskFailed;
import dev.regroup.event.Tour;
import dev.regroup.mission.OrderStop;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The steps still ahead. Progress that was on its way during a revision may not fit the new steps.
 * The agenda is then out of date until the next revision, and since every service folds the same
 * events in the same order, they all agree on that.
 */
public final class Agenda {
  record Saved(
      List<Step> steps,
      List<Tour> tours,
      Set<String> rulesInForce,
      Map<String, Long> ruleChangedBy,
      Set<String> unplannedTasks,
      boolean invalidated,
      boolean blocked,
      int revision,
      int lastChanged,
      int round,
      int nextId,
      long progressSeen) {}

  private final Map<Integer, Step> steps = new LinkedHashMap<>();
  private final Map<String, Tour> tours = new LinkedHashMap<>();
  private final Set<String> rulesInForce = new LinkedHashSet<>();
  private final Set<String> unplannedTasks = new LinkedHashSet<>();

  /** For each rule, the number of the latest progress event that imposed or lifted it. */
  private final Map<String, Long> ruleChangedBy = new LinkedHashMap<>();

  private final ProgressHandler fold = new Fold();
  private @Nullable StepIndex index;
  private boolean invalidated;
  private boolean blocked;
  private int due;
  private int resting;
  private int repeating;
  private int revision = -1;
  private int lastChanged;
  private int round;
  private int nextId;
  private long progressSeen;

  Agenda() {}

  Saved save() {
    return new Saved(
        List.copyOf(steps.values()),
        List.copyOf(tours.values()),
        rulesInForce,
        ruleChangedBy,
        unplannedTasks,
        invalidated,
        blocked,
        revision,
        lastChanged,
        round,
        nextId,
        progressSeen);
  }

  Agenda load(Saved saved) {
    clearSteps();
    saved.steps().forEach(this::put);
    saved.tours().forEach(tour -> tours.put(tour.robot(), tour));
    rulesInForce.clear();
    rulesInForce.addAll(saved.rulesInForce());
    ruleChangedBy.clear();
    ruleChangedBy.putAll(saved.ruleChangedBy());
    unplannedTasks.clear();
    unplannedTasks.addAll(saved.unplannedTasks());
    invalidated = saved.invalidated();
    blocked = saved.blocked();
    revision = saved.revision();
    lastChanged = saved.lastChanged();
    round = saved.round();
    nextId = saved.nextId();
    progressSeen = saved.progressSeen();
    return this;
  }

  void apply(Progress progress) {
    progressSeen++;
    progress.accept(fold);
  }

  void revise(Reassignment decision) {
    revision = decision.revision();
    blocked = decision.violation() == null;
    if (blocked || decision.afresh()) {
      clearSteps();
    }
    decision.removed().forEach(this::remove);
    for (Step step : decision.changed()) {
      put(step);
      nextId = Math.max(nextId, step.id() + 1);
    }
    decision.tours().forEach(tour -> tours.put(tour.robot(), tour));
    if (!decision.tours().isEmpty()
        || !decision.changed().isEmpty()
        || !decision.removed().isEmpty()) {
      lastChanged = revision;
    }
    // A decision that is applied late has no say on the rules that steps have changed since.
    Predicate<String> upToDate =
        rule -> ruleChangedBy.getOrDefault(rule, 0L) <= decision.progressSeen();
    rulesInForce.removeIf(upToDate);
    decision.rulesInForce().stream().filter(upToDate).forEach(rulesInForce::add);
    unplannedTasks.clear();
    invalidated = false;
  }

  private final class Fold implements ProgressHandler {
    @Override
    public void on(StepFinished finished) {
      Step step = steps.get(finished.step());
      if (step == null || !fits(step, finished)) {
        unplannedTasks.addAll(finished.tasks());
        invalidated |= finished.tasks().isEmpty();
        return;
      }
      step.rules().applyTo(rulesInForce);
      step.rules().imposed().forEach(rule -> ruleChangedBy.put(rule, progressSeen));
      step.rules().lifted().forEach(rule -> ruleChangedBy.put(rule, progressSeen));
      pass(step);
    }

    @Override
    public void on(ChargeEnded charge) {
      if (charge.full() && isDue(charge.step())) {
        pass(requireNonNull(steps.get(charge.step())));
      }
    }

    private void pass(Step step) {
      if (step.repeats()) {
        steps.put(step.id(), withDue(step, false));
        due -= step.waits() ? 0 : 1;
      } else {
        remove(step.id());
      }
    }

    @Override
    public void on(BatteryChanged change) {}

    @Override
    public void on(TaskFailed failed) {}

    @Override
    public void on(Jammed jam) {}

    @Override
    public void on(StopBegun begun) {}

    /** It counts whichever step and robot a revision has given it to meanwhile. */
    @Override
    public void on(StopMade made) {
      Optional<OrderStop> stop = OrderStop.named(made.task());
      (stop.isPresent() && made.last()
              ? index().ofOrder(stop.get().order())
              : index().holding(made.task()))
          .stream()
              .filter(step -> stop.isPresent() || step.assigned().containsValue(made.robot()))
              .forEach(step -> remove(step.id()));
    }

    @Override
    public void on(OrderDropped dropped) {
      index().ofOrder(dropped.order()).forEach(step -> remove(step.id()));
    }

    @Override
    public void on(RouteBlocked blocked) {}

    @Override
    public void on(RobotDisplaced displaced) {}

    @Override
    public void on(RuleBroken broken) {
      invalidated |= !blocked && rulesInForce.contains(broken.rule());
    }

    @Override
    public void on(BreachExcused event) {
      rulesInForce.addAll(event.rules());
    }

    @Override
    public void on(RoundStarted started) {
      if (started.revision() < lastChanged || due > 0) {
        invalidated = true;
        return;
      }
      round++;
      steps.replaceAll((id, step) -> step.waits() ? step : withDue(step, true));
      due = (int) steps.values().stream().filter(step -> !step.waits()).count();
      tours.replaceAll((robot, tour) -> new Tour(robot, tour.round(), tour.round(), tour.picks()));
    }

    @Override
    public void on(MissionEnded end) {}
  }

  private boolean fits(Step step, StepFinished finished) {
    return step.due()
        && !step.waits()
        && !anyDue(step.after())
        && step.assigned().equals(finished.done())
        && step.waived().equals(finished.waived())
        && step.cancelled().equals(finished.cancelled())
        && step.assigned().values().stream().noneMatch(robot -> picksEarly(robot, step.id()))
        && finished.broken().stream()
            .noneMatch(
                rule -> rulesInForce.contains(rule) || step.rules().atInstant().contains(rule));
  }

  /** A revision may have put another load before one that the robot was just picking up. */
  private boolean picksEarly(String robot, int id) {
    Tour tour = tours.get(robot);
    return tour != null
        && tour.picks().contains(id)
        && tour.once().stream()
            .takeWhile(earlier -> earlier != id)
            .map(steps::get)
            .anyMatch(
                earlier ->
                    earlier != null && earlier.due() && earlier.assigned().containsValue(robot));
  }

  private void put(Step step) {
    forget(steps.put(step.id(), step));
    count(step, 1);
    if (index != null) {
      index.add(step);
    }
  }

  private void remove(int id) {
    forget(steps.remove(id));
  }

  private void forget(@Nullable Step old) {
    if (old != null) {
      count(old, -1);
      if (index != null) {
        index.remove(old);
      }
    }
  }

  private void count(Step step, int sign) {
    boolean rests = step.rests();
    due += step.due() && !step.waits() ? sign : 0;
    resting += rests ? sign : 0;
    repeating += step.repeats() && !step.waits() && !rests ? sign : 0;
  }

  private void clearSteps() {
    steps.clear();
    tours.clear();
    due = 0;
    resting = 0;
    repeating = 0;
    index = null;
  }

  private static Step withDue(Step step, boolean due) {
    return new Step(
        step.id(),
        step.assigned(),
        step.waived(),
        step.after(),
        step.notBefore(),
        due,
        true,
        step.rules(),
        step.cancelled());
  }

  /** Built when it is first needed, and valid until the next event. */
  public StepIndex index() {
    if (index == null) {
      index = new StepIndex(steps);
    }
    return index;
  }

  public @Nullable Step find(int id) {
    return steps.get(id);
  }

  public Collection<Step> steps() {
    return Collections.unmodifiableCollection(steps.values());
  }

  /** The latest that the robot was given. It may name steps that are no longer the robot's. */
  public @Nullable Tour tourOf(String robot) {
    return tours.get(robot);
  }

  /** The steps, with all on the agenda that they wait for, directly or not. */
  public Collection<Step> withAncestors(Collection<Step> some) {
    Map<Integer, Step> found = new TreeMap<>();
    some.forEach(step -> found.put(step.id(), step));
    Deque<Step> open = new ArrayDeque<>(found.values());
    while (!open.isEmpty()) {
      for (int id : open.pop().after()) {
        Step earlier = steps.get(id);
        if (earlier != null && found.put(id, earlier) == null) {
          open.push(earlier);
        }
      }
    }
    return found.values();
  }

  public boolean isDue(int id) {
    Step step = steps.get(id);
    return step != null && step.due();
  }

  public boolean anyDue(List<Integer> ids) {
    for (int id : ids) {
      if (isDue(id)) {
        return true;
      }
    }
    return false;
  }

  /** Whether any step is more than to charge or to park. */
  public boolean hasWork() {
    return steps.size() > resting;
  }

  /** Whether there is work for another round. */
  public boolean hasRounds() {
    return repeating > 0;
  }

  /** The first step that the robot has yet to take. */
  public Optional<Step> nextFor(String robot) {
    Tour tour = tours.get(robot);
    return Stream.concat(
            tour == null
                ? Stream.empty()
                : tour.once().stream().map(steps::get).filter(Objects::nonNull),
            Stream.of(robot).flatMap(own -> index().assignedTo(own).stream()))
        .filter(step -> step.due() && !step.waits() && step.assigned().containsValue(robot))
        .findFirst();
  }

  public boolean isNextFor(String robot, int id) {
    return nextFor(robot).filter(step -> step.id() == id).isPresent();
  }

  /** Whether the mission, or this round of it, has no step left but those that wait. */
  public boolean nothingDue() {
    return due == 0;
  }

  public Set<String> rulesInForce() {
    return Collections.unmodifiableSet(rulesInForce);
  }

  /** Those, and the rules that some step will put in force. */
  public Set<String> rulesAhead() {
    Set<String> ahead = new HashSet<>(rulesInForce);
    index().changingRules().forEach(step -> ahead.addAll(step.rules().binding()));
    return ahead;
  }

  /** The tasks of steps that took place but were not on the agenda as they were. */
  public Set<String> unplannedTasks() {
    return Collections.unmodifiableSet(unplannedTasks);
  }

  /** Whether progress has put every step in doubt, not just those round the unplanned tasks. */
  public boolean invalidated() {
    return invalidated;
  }

  /** Whether any progress did not fit, so that only a revision can go on from here. */
  public boolean outOfDate() {
    return invalidated || !unplannedTasks.isEmpty();
  }

  public boolean blocked() {
    return blocked;
  }

  /** The latest revision, or -1 before the first. */
  public int revision() {
    return revision;
  }

  /** Rises with each round that starts as planned. */
  public int round() {
    return round;
  }

  /** The lowest id that no step has had. */
  public int nextId() {
    return nextId;
  }

  public long progressSeen() {
    return progressSeen;
  }
}
