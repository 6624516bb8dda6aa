package dev.regroup.ops.audit;

import dev.regroup.allocation.Reallocator;
import dev.regroup.allocation.Reasons;
import dev.regroup.allocation.Strategy;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Jammed;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.PartBegan;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotPlaced;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.Step;
import dev.regroup.event.Waiver;
import dev.regroup.execution.Briefing;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.scheduling.Replanner;
import dev.regroup.simulation.PlannersOrder;
import dev.regroup.state.Agenda;
import dev.regroup.state.Fleet;
import dev.regroup.state.OrderState;
import dev.regroup.state.RobotState;
import dev.regroup.text.PlainText;
import dev.regroup.verification.StaffCheck;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Works each decision out again from the inputs that it had, and checks that it is valid. The
 * reports behind a decision can follow it in the history, so this runs behind the other checks.
 */
final class DecisionCheck {
  private static final double ROUNDING = 1e-6;

  private record Waiting(long record, MissionEvent event) {}

  private final Mission declared;
  private final Mission mission;
  private final Findings findings;
  private final boolean samePlanner;
  private final Reallocator reallocator;
  private final Replanner replanner;
  private final PlannersOrder inputs;

  private final Agenda agenda;
  private final Fleet fleet;
  private final KnownPlaces places;
  private final Deque<Waiting> waiting = new ArrayDeque<>();

  /**
   * {@code began} is null from the mission's start, and {@code driven} is as in {@link
   * KnownPlaces}.
   */
  DecisionCheck(
      Mission mission,
      @Nullable PartBegan began,
      boolean samePlanner,
      boolean driven,
      Sightings sightings,
      Findings findings) {
    this.findings = findings;
    this.samePlanner = samePlanner;
    declared = mission;
    reallocator = began == null ? new Reallocator(mission, Strategy.LOCAL) : reallocatorAt(began);
    replanner =
        began == null
            ? new Replanner(mission, reallocator.state().floors().site())
            : replannerAt(began);
    inputs = new PlannersOrder(this::apply, reallocator.state().agenda().progressSeen());
    this.mission = reallocator.state().mission();

    agenda = reallocator.state().agenda();
    fleet = reallocator.state().fleet();
    places = new KnownPlaces(sightings, fleet, driven);
  }

  private Reallocator reallocatorAt(PartBegan began) {
    return Reallocator.restore(declared, Strategy.LOCAL, began.snapshot(PartBegan.Of.REALLOCATOR));
  }

  private Replanner replannerAt(PartBegan began) {
    return Replanner.restore(declared, began.snapshot(PartBegan.Of.REPLANNER));
  }

  void recall(Briefing briefing, long record) {
    places.startAt(record);
    briefing
        .losses()
        .forEach(loss -> places.logged(new RobotsMoved.Fix(loss.robot(), loss.time(), loss.at())));
  }

  /** Takes an event of the planners' log: an input, a decision or a plan. */
  void take(MissionEvent event, long record) {
    waiting.add(new Waiting(record, event));
  }

  /** Notes a record with robots' reports, which the reallocator reads too. */
  void reported(long record, double time) {
    places.reported(record, time);
  }

  /** Judges as far as the reports so far allow, or all where no more will come. */
  void catchUp(boolean atEnd) {
    while (!waiting.isEmpty()
        && (atEnd
            || !(waiting.element().event() instanceof Reassignment decision)
            || places.reach(decision))) {
      Waiting next = waiting.remove();
      findings.at(next.record());
      try {
        judge(next.event());
      } catch (RuntimeException e) {
        waiting.clear();
        throw e;
      }
    }
  }

  private void judge(MissionEvent event) {
    if (event instanceof Reassignment decision) {
      judge(decision);
    } else if (event instanceof PlanRevision plan) {
      judge(plan);
    } else if (event instanceof PartBegan began) {
      inputs.passUntil(began.progressSeen());
      CutCheck.compare(
          "the reallocator's", reallocator.state(), reallocatorAt(began).state(), findings);
      CutCheck.compare("the replanner's", replanner.state(), replannerAt(began).state(), findings);
    } else {
      inputs.accept(event);
    }
    if (event instanceof HealthChanged change) {
      places.logged(new RobotsMoved.Fix(change.robot(), change.time(), change.at()));
    } else if (event instanceof RobotPlaced placed && placed.at() != null) {
      places.logged(new RobotsMoved.Fix(placed.robot(), placed.time(), placed.at()));
    }
  }

  private void apply(MissionEvent event) {
    reallocator.apply(event);
    replanner.apply(event);
  }

  private void judge(Reassignment decision) {
    inputs.passUntil(decision.progressSeen());
    if (decision.revision() != agenda.revision() + 1
        || decision.progressSeen() != agenda.progressSeen()) {
      object(decision, "does not follow from the revisions and the progress before it");
    }
    List<String> faults = compare(decision);
    apply(decision);
    if (decision.violation() != null) {
      for (Step step : agenda.steps()) {
        StaffCheck.flaw(reallocator.state(), step)
            .ifPresent(flaw -> object(decision, "is not valid: " + flaw));
      }
      checkPrice(decision, decision.violation());
      decision.waivers().forEach(waiver -> checkReasons(decision, waiver));
    }
    faults.forEach(fault -> object(decision, fault));
  }

  /** Where several cuts fit the decision, it has a fault only if it has one at each. */
  private List<String> compare(Reassignment decision) {
    boolean complete = places.reach(decision);
    CostComparison latest = null;
    Map<String, Point> tried = null;
    for (Iterator<Long> cuts = places.settle(decision); cuts.hasNext(); ) {
      long cut = cuts.next();
      Map<String, Point> known = places.at(decision, cut);
      if (known.equals(tried)) {
        continue;
      }
      tried = known;
      CostComparison comparison = compareAt(decision, known);
      if (comparison.faults.isEmpty()) {
        passOver(decision, places.unreported(decision, cut).toList());
        comparison.gaps.forEach(gap -> passOver(decision, gap));
        return List.of();
      }
      latest = latest == null ? comparison : latest;
    }
    if (latest == null) {
      return compareUnplaced(decision, complete && !places.mayLieInEarlierPart());
    }
    return places.mayLieInEarlierPart()
        ? unlessRobotsHadMoved(decision, latest.faults)
        : latest.faults;
  }

  /** Unless the history is complete, it may lack the reports that the decision had. */
  private List<String> compareUnplaced(Reassignment decision, boolean complete) {
    long cut = places.nearest(decision);
    List<String> misplaced = places.misplaced(decision, cut).toList();
    if (complete) {
      misplaced.forEach(
          robot ->
              object(
                  decision,
                  "puts " + robot + " where it never reported to be, in what it can have read"));
    } else {
      passOver(decision, misplaced);
    }
    CostComparison comparison = compareAt(decision, places.at(decision, cut));
    comparison.gaps.forEach(gap -> passOver(decision, gap));
    return complete ? comparison.faults : unlessRobotsHadMoved(decision, comparison.faults);
  }

  /** Where reports are missing, only a decision that names every robot's place can be faulted. */
  private List<String> unlessRobotsHadMoved(Reassignment decision, List<String> faults) {
    if (decision.positions().keySet().containsAll(fleet.names())) {
      return faults;
    }
    faults.forEach(
        fault -> passOver(decision, fault + ", unless robots had moved by those reports"));
    return List.of();
  }

  private CostComparison compareAt(Reassignment decision, Map<String, Point> known) {
    reallocator.apply(
        new RobotsMoved(
            decision.time(),
            known.entrySet().stream()
                .filter(place -> !fleet.get(place.getKey()).at().equals(place.getValue()))
                .map(
                    place -> new RobotsMoved.Fix(place.getKey(), decision.time(), place.getValue()))
                .toList()));
    return new CostComparison(
        reallocator.state(), decision, reallocator.decide(decision.time()), samePlanner);
  }

  /** What is left of the current round may count beside one whole round, or as part of it. */
  private void checkPrice(Reassignment decision, double claimed) {
    double once =
        reallocator.state().staysOpen()
            ? 0
            : reallocator.state().orders().open().stream()
                .filter(OrderState::isHeldUp)
                .mapToDouble(order -> order.order().penalty())
                .sum();
    double restOfRound = 0;
    for (Step step : agenda.steps()) {
      double price =
          step.waits()
              ? 0
              : step.waived().stream().mapToDouble(task -> mission.task(task).penalty()).sum();
      once += price;
      restOfRound += step.due() && step.repeats() ? price : 0;
    }
    double slack = ROUNDING * Math.max(1, claimed);
    if (claimed < once - slack || claimed > once + restOfRound + slack) {
      object(
          decision,
          "claims violation %s, but its steps waive %s"
              .formatted(PlainText.number(claimed), PlainText.number(once, 6)));
    }
  }

  private void checkReasons(Reassignment decision, Waiver waiver) {
    for (Waiver.Obstacle obstacle : waiver.obstacles()) {
      if (!fleet.knows(obstacle.robot()) || !isTrue(obstacle)) {
        object(
            decision,
            "gives a false reason for waiving "
                + waiver.task()
                + ": "
                + Reasons.of(mission, obstacle));
      }
    }
  }

  private boolean isTrue(Waiver.Obstacle obstacle) {
    RobotState member = fleet.get(obstacle.robot());
    String subject = obstacle.subject();
    return switch (obstacle.reason()) {
      case NO_SKILL -> !member.has(subject);
      case RULE ->
          mission.rules().containsKey(subject) && mission.rule(subject).binds(member.robot());
      case NO_ROUTE -> mission.workspace().regions().containsKey(subject);
      case FAILED -> reallocator.state().failures().bar(subject, member.name());
      case NO_LOAD -> reallocator.state().loads().isPick(subject);
      case LOADED ->
          subject.isEmpty()
              ? reallocator.state().amendments().hasLoads()
              : member.name().equals(reallocator.state().loads().carriers().get(subject));
      case WINDING_DOWN -> fleet.windingDown().contains(member.name());
      case BATTERY -> fleet.anyBattery();
      case CLOSED -> reallocator.state().closures().byName().containsKey(subject);
      case IN_THE_WAY ->
          member.robot().radius() > 0
              && (!member.mobile()
                  || reallocator.state().jams().all().stream()
                      .anyMatch(jam -> jam.blockers().contains(member.name())));
      case BUSY ->
          mission.tasks().containsKey(subject) && member.has(mission.task(subject).skill());
    };
  }

  /** Earlier planners refused a whole plan over one robot's tour. */
  private void judge(PlanRevision plan) {
    PlanRevision again = replanner.revise();
    Set<String> held = plan.jams().stream().map(Jammed::robot).collect(Collectors.toSet());
    Optional<String> flaw =
        Optional.ofNullable(again.refusedBecause())
            .or(
                () ->
                    again.jams().stream()
                        .filter(jam -> !held.contains(jam.robot()))
                        .map(Jammed::reason)
                        .findFirst());
    String name = "revision " + plan.revision();
    if (plan.revision() != agenda.revision()) {
      findings.raise(Check.DECISIONS, "the plan of " + name + " answers no decision");
    } else if (flaw.isPresent() && plan.refusedBecause() == null) {
      findings.raise(Check.DECISIONS, name + " is not a valid plan: " + flaw.get());
    } else if (flaw.isEmpty()
        && plan.refusedBecause() != null
        && (samePlanner || !CostComparison.toursHaveLimits(reallocator.state()))) {
      findings.raise(Check.DECISIONS, name + " was refused, but it could have been flown");
    }
    apply(plan);
  }

  private void passOver(Reassignment decision, List<String> unreported) {
    if (!unreported.isEmpty()) {
      passOver(
          decision,
          "places " + PlainText.list(unreported, 5) + " by reports that the history lacks");
    }
  }

  private void passOver(Reassignment decision, String gap) {
    findings.passOver(Check.DECISIONS, "revision " + decision.revision() + " " + gap);
  }

  private void object(Reassignment decision, String fault) {
    findings.raise(Check.DECISIONS, "revision " + decision.revision() + " " + fault);
  }
}
