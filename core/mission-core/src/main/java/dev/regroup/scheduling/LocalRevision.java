package dev.regroup.scheduling;

import dev.regroup.event.Itinerary;
import dev.regroup.event.Jammed;
import dev.regroup.event.Leg;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Step;
import dev.regroup.geometry.Point;
import dev.regroup.itinerary.Itineraries;
import dev.regroup.itinerary.Timetable;
import dev.regroup.routing.Router;
import dev.regroup.state.Agenda;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import dev.regroup.state.TurnOrder;
import dev.regroup.verification.StaffCheck;
import dev.regroup.verification.TourCheck;
import dev.regroup.verification.WordCheck;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Works out one plan: it checks the decision, schedules the affected steps, and gives new legs to
 * the robots whose old itineraries no longer serve. This is the paper's local revision (Algorithm
 * 3).
 *
 * <p>The agenda must hold the decision and no later progress. The work is in proportion to the
 * steps before and after a change, or to all steps where rules change or a robot cannot keep its
 * order.
 */
final class LocalRevision {
  private static final long ROUTE_EFFORT = 2_000_000_000;
  private static final long ROUTE_EFFORT_PER_ROBOT = 1_000_000;
  private static final String FAILED_CHECK = "the plan failed its check: ";

  private final MissionState state;
  private final Agenda agenda;
  private final PendingChanges changes;
  private final IssuedItineraries issued;
  private final double time;
  private final boolean rulesMatter;

  LocalRevision(MissionState state, PendingChanges changes, IssuedItineraries issued) {
    this.state = state;
    this.changes = changes;
    this.issued = issued;
    agenda = state.agenda();
    time = agenda.revision() < 0 ? 0 : state.decidedAt();
    rulesMatter = changes.touchRules();
  }

  PlanRevision plan(WordCheck wordCheck) {
    boolean whole =
        rulesMatter || changes.touchFloor() || changes.afresh() || agenda.revision() == 0;
    List<Integer> ids = whole ? allSteps() : changes.affectedSteps(agenda);
    Optional<String> flaw = agenda.blocked() ? Optional.empty() : flawInDecision(ids, wordCheck);
    if (flaw.isPresent()) {
      return refusal(FAILED_CHECK + flaw.get());
    }
    Schedule schedule = schedule(ids, true);
    if (!schedule.asWished()) {
      // Tours keep to loads and batteries, so the waits of old legs give way to them.
      return leadWithinBudget(schedule(allSteps(), false), allRobots());
    }
    return leadWithinBudget(schedule, whole ? allRobots() : changes.robots());
  }

  private record Schedule(Timetable once, Timetable round, double forecast, boolean asWished) {}

  private List<Integer> allSteps() {
    return agenda.steps().stream().map(Step::id).toList();
  }

  private Schedule schedule(List<Integer> ids, boolean keepWaits) {
    Scheduler scheduler = new Scheduler(state.mission(), state.fleet(), time);
    Timetable once = timetable(scheduler, ids, false, keepWaits);
    Timetable round = timetable(scheduler, ids, true, keepWaits);
    boolean all =
        Stream.of(once, round)
                .flatMap(phase -> phase.order().stream())
                .map(Step::id)
                .distinct()
                .count()
            == agenda.steps().stream().filter(step -> !step.waits()).count();
    return new Schedule(
        once,
        round,
        Math.max(scheduler.forecast(), all ? time : issued.forecast()),
        scheduler.keptAllWishes());
  }

  private Timetable timetable(
      Scheduler scheduler, List<Integer> ids, boolean inRound, boolean keepWaits) {
    TurnOrder turns =
        new TurnOrder(new PhaseOrder(agenda, issued, inRound, changes.afresh(), keepWaits), ids);
    return new Timetable(scheduler.schedule(turns.steps(), turns.wishes()));
  }

  private PlanRevision leadWithinBudget(Schedule schedule, Set<String> robots) {
    try {
      return state
          .floors()
          .site()
          .within(
              ROUTE_EFFORT + ROUTE_EFFORT_PER_ROBOT * robots.size(), () -> lead(schedule, robots));
    } catch (Router.OverBudget tooHard) {
      return refusal(String.valueOf(tooHard.getMessage()));
    }
  }

  private PlanRevision lead(Schedule schedule, Set<String> robots) {
    Timetable once = schedule.once();
    Timetable round = schedule.round();
    Itineraries itineraries = new Itineraries(state, agenda.rulesInForce(), once, round);
    LegReuse reuse = new LegReuse(issued.nextLeg());
    List<Itinerary> changed = new ArrayList<>();
    List<Jammed> jams = new ArrayList<>();
    for (String name : robots) {
      Itinerary old = issued.of(name);
      if (!state.fleet().knows(name) || stillServes(old, state.fleet().get(name), once, round)) {
        continue;
      }
      RobotState robot = state.fleet().get(name);
      Itinerary none = new Itinerary(name, List.of(), List.of());
      Itinerary reusable = changes.afresh() ? none : old;
      Itineraries.Result result = itineraries.of(robot, goalsOf(reusable));
      Itinerary fresh =
          result instanceof Itineraries.Found found
              ? reuse.number(found.itinerary(), reusable)
              : none;
      Optional<TourCheck.Flaw> flaw =
          result instanceof Itineraries.NoWay noWay
              ? Optional.of(
                  new TourCheck.Flaw(
                      noWay.subject(),
                      name
                          + " has no way "
                          + (state.mission().rules().containsKey(noWay.subject())
                              ? "to keep "
                              : "to ")
                          + noWay.subject()))
              : TourCheck.flaw(state, fresh);
      if (flaw.isPresent()) {
        jams.add(
            new Jammed(time, name, flaw.get().subject(), List.of(), List.of(), flaw.get().text()));
        changed.add(none);
      } else if (changes.afresh() || !LegReuse.amountsTo(fresh, old, robot.at(), agenda)) {
        changed.add(fresh);
      }
    }
    List<Integer> order =
        Stream.concat(once.order().stream(), round.order().stream())
            .map(Step::id)
            .distinct()
            .toList();
    return new PlanRevision(
        time,
        agenda.revision(),
        mode(changed, reuse),
        List.copyOf(changed),
        order,
        schedule.forecast(),
        null,
        List.copyOf(jams));
  }

  private boolean stillServes(Itinerary old, RobotState robot, Timetable once, Timetable round) {
    return !changes.afresh()
        && !changes.touchFloor()
        && !changes.touchHealthOf(robot.name())
        && !(rulesMatter && isBound(robot))
        && once.isServedBy(robot.name(), old.once())
        && round.isServedBy(robot.name(), old.round());
  }

  private Optional<String> flawInDecision(List<Integer> ids, WordCheck wordCheck) {
    return ids.stream()
        .distinct()
        .map(agenda::find)
        .filter(Objects::nonNull)
        .flatMap(step -> StaffCheck.flaw(state, step).stream())
        .findFirst()
        .or(() -> changes.flaw(wordCheck));
  }

  private Set<String> allRobots() {
    Set<String> names = new LinkedHashSet<>(changes.robots());
    agenda.steps().forEach(step -> names.addAll(step.assigned().values()));
    if (changes.afresh()) {
      names.addAll(issued.robots());
    }
    if (rulesMatter) {
      state.fleet().robots().stream()
          .filter(this::isBound)
          .forEach(robot -> names.add(robot.name()));
    }

    return names;
  }

  private boolean isBound(RobotState robot) {
    return !state.rulebook().binding(robot.robot()).isEmpty();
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
    return new PlanRevision(
        time, agenda.revision(), mode, List.of(), List.of(), time, cause, List.of());
  }
}
