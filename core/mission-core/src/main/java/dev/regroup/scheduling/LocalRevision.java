package dev.regroup.scheduling;

import dev.regroup.event.Itinerary;
import dev.regroup.event.Leg;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Step;
import dev.regroup.geometry.Point;
import dev.regroup.itinerary.Itineraries;
import dev.regroup.itinerary.Timetable;
import dev.regroup.state.Agenda;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import dev.regroup.verification.RouteCheck;
import dev.regroup.verification.StaffCheck;
import dev.regroup.verification.WordCheck;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Works out one plan: it checks the decision, schedules the affected steps, and routes the robots
 * whose old itineraries no longer serve. This is the paper's local revision (Algorithm 3).
 *
 * <p>The agenda must hold the decision and no later progress. The work is in proportion to the
 * steps that are tied to a change, or to all steps where rules change.
 */
final class LocalRevision {
  private static final String FAILED_CHECK = "the plan failed its check: ";

  private final MissionState state;
  private final Agenda agenda;
  private final PendingChanges changes;
  private final IssuedItineraries issued;
  private final double time;
  private final boolean rulesMatter;
  private final List<Step> steps;
  private final Set<String> robots;

  LocalRevision(MissionState state, PendingChanges changes, IssuedItineraries issued) {
    this.state = state;
    this.changes = changes;
    this.issued = issued;
    agenda = state.agenda();
    time = agenda.revision() < 0 ? 0 : state.decidedAt();
    rulesMatter = changes.touchRules() || !agenda.index().changingRules().isEmpty();
    steps =
        rulesMatter || changes.afresh()
            ? List.copyOf(agenda.steps())
            : changes.affectedSteps(agenda);
    robots = affectedRobots();
  }

  PlanRevision plan(WordCheck wordCheck, RouteCheck routeCheck) {
    Optional<String> flaw = agenda.blocked() ? Optional.empty() : flawInDecision(wordCheck);
    if (flaw.isPresent()) {
      return refusal(FAILED_CHECK + flaw.get());
    }
    Scheduler scheduler = new Scheduler(state.mission(), state.fleet(), time);
    Timetable once = timetable(scheduler, Step::due, Itinerary::once);
    Timetable round = timetable(scheduler, Step::repeats, Itinerary::round);
    double forecast =
        Math.max(
            scheduler.forecast(), steps.size() == agenda.steps().size() ? time : issued.forecast());
    return route(once, round, forecast, routeCheck);
  }

  private PlanRevision route(
      Timetable once, Timetable round, double forecast, RouteCheck routeCheck) {
    Itineraries itineraries =
        new Itineraries(
            state.mission(), state.router(), state.rulebook(), agenda.rulesInForce(), once, round);
    LegReuse reuse = new LegReuse(issued.nextLeg());
    List<Itinerary> changed = new ArrayList<>();
    for (String name : robots) {
      RobotState robot = state.fleet().get(name);
      Itinerary old = issued.of(name);
      if (stillServes(old, robot, once, round)) {
        continue;
      }
      Itinerary reusable = changes.afresh() ? new Itinerary(name, List.of(), List.of()) : old;
      if (!(itineraries.of(robot, goalsOf(reusable)) instanceof Itineraries.Found found)) {
        return refusal("the rules leave " + name + " no route through its steps");
      }
      Itinerary fresh = reuse.number(found.itinerary(), reusable);
      Optional<String> flaw = routeCheck.flaw(fresh);
      if (flaw.isPresent()) {
        return refusal(FAILED_CHECK + flaw.get());
      }
      if (changes.afresh() || !LegReuse.amountsTo(fresh, old, robot.at(), agenda)) {
        changed.add(fresh);
      }
    }
    List<Integer> order =
        Stream.concat(once.order().stream(), round.order().stream())
            .map(Step::id)
            .distinct()
            .toList();
    return new PlanRevision(
        time, agenda.revision(), mode(changed, reuse), List.copyOf(changed), order, forecast, null);
  }

  private boolean stillServes(Itinerary old, RobotState robot, Timetable once, Timetable round) {
    return !changes.afresh()
        && !changes.touchHealthOf(robot.name())
        && !(rulesMatter && isBound(robot))
        && once.isServedBy(robot.name(), old.once())
        && round.isServedBy(robot.name(), old.round());
  }

  private Optional<String> flawInDecision(WordCheck wordCheck) {
    return steps.stream()
        .flatMap(step -> StaffCheck.flaw(state.mission(), state.fleet(), step).stream())
        .findFirst()
        .or(() -> changes.flaw(wordCheck));
  }

  private Set<String> affectedRobots() {
    Set<String> names = new LinkedHashSet<>(changes.robots());
    steps.forEach(step -> names.addAll(step.assigned().values()));
    if (changes.afresh()) {
      names.addAll(issued.robots());
    }
    if (rulesMatter) {
      state.fleet().robots().stream()
          .filter(this::isBound)
          .forEach(robot -> names.add(robot.name()));
    }
    names.removeIf(name -> !state.fleet().knows(name));
    return names;
  }

  private boolean isBound(RobotState robot) {
    return !state.rulebook().binding(robot.robot()).isEmpty();
  }

  private Timetable timetable(
      Scheduler scheduler, Predicate<Step> phase, Function<Itinerary, List<Leg>> legs) {
    List<Step> chosen = steps.stream().filter(phase).toList();
    Map<Integer, Set<Integer>> oldOrder = new HashMap<>();
    if (chosen.size() > 1 && !changes.afresh()) {
      robots.forEach(robot -> addOldOrder(robot, legs.apply(issued.of(robot)), oldOrder));
    }
    return new Timetable(scheduler.schedule(chosen, oldOrder));
  }

  /** A robot keeps the order of the visits that remain to it, and the waits on its way. */
  private void addOldOrder(String robot, List<Leg> legs, Map<Integer, Set<Integer>> oldOrder) {
    Leg previous = null;
    for (Leg leg : legs) {
      Step step = agenda.find(leg.step());
      if (step == null || leg.task() == null || !robot.equals(step.assigned().get(leg.task()))) {
        continue;
      }
      if (previous != null || !leg.after().isEmpty()) {
        Set<Integer> before = oldOrder.computeIfAbsent(leg.step(), unused -> new TreeSet<>());
        before.addAll(leg.after());
        before.addAll(previous == null ? List.of() : List.of(previous.step()));
      }
      previous = leg;
    }
  }

  private static Map<String, Point> goalsOf(Itinerary itinerary) {
    Map<String, Point> goals = new HashMap<>();
    for (List<Leg> legs : List.of(itinerary.once(), itinerary.round())) {
      for (Leg leg : legs) {
        if (leg.task() != null) {
          goals.putIfAbsent(leg.task(), leg.goal());
        }
      }
    }
    return goals;
  }

  private PlanRevision.Mode mode(List<Itinerary> changed, LegReuse reuse) {
    if (agenda.revision() == 0) {
      return PlanRevision.Mode.INITIAL;
    }
    if (changes.afresh()) {
      return PlanRevision.Mode.GLOBAL;
    }
    if (changed.isEmpty() && !changes.touchSteps()) {
      return PlanRevision.Mode.UNCHANGED;
    }
    boolean stepKept = agenda.steps().stream().anyMatch(changes::isOld);
    return stepKept || reuse.anyKept() ? PlanRevision.Mode.LOCAL : PlanRevision.Mode.GLOBAL;
  }

  private PlanRevision refusal(String cause) {
    PlanRevision.Mode mode =
        agenda.revision() == 0 ? PlanRevision.Mode.INITIAL : PlanRevision.Mode.GLOBAL;
    return new PlanRevision(time, agenda.revision(), mode, List.of(), List.of(), time, cause);
  }
}
