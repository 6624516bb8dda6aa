package dev.regroup.scheduling;

import dev.regroup.event.Itinerary;
import dev.regroup.event.Leg;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.geometry.Point;
import dev.regroup.itinerary.Itineraries;
import dev.regroup.itinerary.Timetable;
import dev.regroup.mission.Mission;
import dev.regroup.routing.Terrain;
import dev.regroup.state.Agenda;
import dev.regroup.state.Fleet;
import dev.regroup.state.Member;
import dev.regroup.state.Rulebook;
import dev.regroup.state.StepIndex;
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
 * Answers each reassignment with a plan. It schedules only the steps that are tied to a change, and
 * routes only the robots whose visits or rules changed. A plan that fails verification is refused.
 *
 * <p>Its state is a fold over the reallocator's log and its own plans. Not thread-safe.
 */
public final class Replanner {
  private final Mission mission;
  private final Terrain terrain;
  private final Rulebook rulebook;
  private final Fleet fleet;
  private final Agenda agenda = new Agenda();
  private final StepIndex index = new StepIndex(agenda);
  private final StandingPlan standing = new StandingPlan(agenda);
  private final WordCheck wordCheck;
  private final RouteCheck routeCheck;
  private Damage damage = new Damage();
  private double time;
  private int roundAtDecision;
  private double forecast;

  public Replanner(Mission mission) {
    this.mission = mission;
    terrain = new Terrain(mission.workspace());
    rulebook = new Rulebook(mission);
    fleet = new Fleet(mission);
    wordCheck = new WordCheck(mission, rulebook);
    routeCheck = new RouteCheck(mission);
  }

  /** A plan must be applied before any later event. */
  public void apply(MissionEvent event) {
    damage.note(event, agenda);
    fleet.apply(event);
    agenda.apply(event);
    wordCheck.apply(event);
    if (event instanceof Reassignment decision) {
      index.apply(decision);
      time = decision.time();
      roundAtDecision = agenda.round();
    } else if (event instanceof StepFinished step) {
      standing.apply(step);
    } else if (event instanceof PlanRevision plan && plan.refusedBecause() == null) {
      standing.apply(plan, roundAtDecision);
      forecast = plan.forecast();
      damage = new Damage();
    }
  }

  /** The plan for the last reassignment. It takes effect only once it is applied. */
  public PlanRevision revise() {
    boolean rulesMatter = damage.rules || !index.changingRules().isEmpty();
    List<Step> steps =
        rulesMatter || damage.afresh ? List.copyOf(agenda.steps()) : damage.reach(agenda, index);
    Optional<String> flaw = agenda.blocked() ? Optional.empty() : flawIn(steps);
    if (flaw.isPresent()) {
      return refusal("the plan failed its check: " + flaw.get());
    }
    Set<String> robots = concerned(steps, rulesMatter);
    Scheduler scheduler = new Scheduler(mission, fleet, time);
    Timetable once = timetable(scheduler, steps, Step::due, robots, Itinerary::once);
    Timetable round = timetable(scheduler, steps, Step::repeats, robots, Itinerary::round);
    Itineraries itineraries =
        new Itineraries(mission, terrain, rulebook, agenda.rulesInForce(), once, round);
    LegKeeper keeper = new LegKeeper(standing.nextLeg());
    List<Itinerary> changed = new ArrayList<>();
    for (String robot : robots) {
      Member member = fleet.get(robot);
      Itinerary old = standing.of(robot);
      if (!damage.afresh
          && !damage.healthChanged.contains(robot)
          && (!rulesMatter || rulebook.binding(member.robot()).isEmpty())
          && once.isServedBy(robot, old.once())
          && round.isServedBy(robot, old.round())) {
        continue;
      }
      Itinerary reusable = damage.afresh ? new Itinerary(robot, List.of(), List.of()) : old;
      if (!(itineraries.of(member, goalsOf(reusable)) instanceof Itineraries.Found found)) {
        return refusal("the rules leave " + robot + " no route through its steps");
      }
      Itinerary fresh = keeper.number(found.itinerary(), reusable);
      flaw = routeCheck.flaw(fresh);
      if (flaw.isPresent()) {
        return refusal("the plan failed its check: " + flaw.get());
      }
      if (damage.afresh || !LegKeeper.amountsTo(fresh, old, member.at(), agenda)) {
        changed.add(fresh);
      }
    }
    List<Integer> order =
        Stream.concat(once.order().stream(), round.order().stream())
            .map(Step::id)
            .distinct()
            .toList();
    double end =
        Math.max(scheduler.forecast(), steps.size() == agenda.steps().size() ? time : forecast);
    return new PlanRevision(
        time, agenda.revision(), mode(changed, keeper), List.copyOf(changed), order, end, null);
  }

  private Optional<String> flawIn(List<Step> steps) {
    return steps.stream()
        .flatMap(step -> StaffCheck.flaw(mission, fleet, step).stream())
        .findFirst()
        .or(
            () ->
                damage.wholeWord
                    ? wordCheck.flaw(agenda, index)
                    : wordCheck.flaw(agenda, index, damage.tasks));
  }

  private Set<String> concerned(List<Step> steps, boolean rulesMatter) {
    Set<String> robots = new LinkedHashSet<>(damage.robots);
    steps.forEach(step -> robots.addAll(step.assigned().values()));
    if (damage.afresh) {
      robots.addAll(standing.robots());
    }
    if (rulesMatter) {
      fleet.members().stream()
          .filter(member -> !rulebook.binding(member.robot()).isEmpty())
          .forEach(member -> robots.add(member.name()));
    }
    robots.removeIf(robot -> !fleet.knows(robot));
    return robots;
  }

  private Timetable timetable(
      Scheduler scheduler,
      List<Step> steps,
      Predicate<Step> phase,
      Set<String> robots,
      Function<Itinerary, List<Leg>> legs) {
    List<Step> chosen = steps.stream().filter(phase).toList();
    Map<Integer, Set<Integer>> habits = new HashMap<>();
    if (chosen.size() > 1 && !damage.afresh) {
      robots.forEach(robot -> addHabits(robot, legs.apply(standing.of(robot)), habits));
    }
    return new Timetable(scheduler.schedule(chosen, habits));
  }

  /** A robot keeps the order of the visits that remain to it, and the waits on its way. */
  private void addHabits(String robot, List<Leg> legs, Map<Integer, Set<Integer>> habits) {
    Leg previous = null;
    for (Leg leg : legs) {
      Step step = agenda.find(leg.step());
      if (step == null || leg.task() == null || !robot.equals(step.assigned().get(leg.task()))) {
        continue;
      }
      if (previous != null || !leg.after().isEmpty()) {
        Set<Integer> before = habits.computeIfAbsent(leg.step(), unused -> new TreeSet<>());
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

  private PlanRevision.Mode mode(List<Itinerary> changed, LegKeeper keeper) {
    if (agenda.revision() == 0) {
      return PlanRevision.Mode.INITIAL;
    }
    if (damage.afresh) {
      return PlanRevision.Mode.GLOBAL;
    }
    if (changed.isEmpty() && !damage.anyStep) {
      return PlanRevision.Mode.UNCHANGED;
    }
    boolean stepKept = agenda.steps().stream().anyMatch(step -> step.id() < damage.firstNewId);
    return stepKept || keeper.anyKept() ? PlanRevision.Mode.LOCAL : PlanRevision.Mode.GLOBAL;
  }

  private PlanRevision refusal(String cause) {
    PlanRevision.Mode mode =
        agenda.revision() == 0 ? PlanRevision.Mode.INITIAL : PlanRevision.Mode.GLOBAL;
    return new PlanRevision(time, agenda.revision(), mode, List.of(), List.of(), time, cause);
  }
}
