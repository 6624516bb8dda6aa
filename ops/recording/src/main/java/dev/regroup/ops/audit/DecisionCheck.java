package dev.regroup.ops.audit;

import dev.regroup.allocation.Reallocator;
import dev.regroup.allocation.Strategy;
import dev.regroup.event.Itinerary;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.Step;
import dev.regroup.event.Waiver;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Preference;
import dev.regroup.narration.Reasons;
import dev.regroup.scheduling.Replanner;
import dev.regroup.simulation.PlannersOrder;
import dev.regroup.state.Agenda;
import dev.regroup.state.Fleet;
import dev.regroup.state.RobotState;
import dev.regroup.text.PlainText;
import dev.regroup.verification.RouteCheck;
import dev.regroup.verification.StaffCheck;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;

/**
 * Works each decision out again from the inputs that it names. The recorded one need not be the
 * same: it must be valid, and cost no more.
 */
final class DecisionCheck {
  private static final double ROUNDING = 1e-6;

  /** Seconds by which the position behind a decision may lag. */
  private static final double LAG = 2;

  private final Mission mission;
  private final Findings findings;
  private final DoubleSupplier tolerance;
  private final boolean samePlanner;
  private final Reallocator reallocator;
  private final Replanner replanner;
  private final PlannersOrder inputs = new PlannersOrder(this::apply);
  private final RouteCheck routes;
  private final Agenda agenda;
  private final Fleet fleet;
  private final Map<String, RobotsMoved.Fix> latestFixes = new HashMap<>();

  DecisionCheck(Mission mission, boolean samePlanner, Findings findings, DoubleSupplier tolerance) {
    this.tolerance = tolerance;
    this.findings = findings;
    this.samePlanner = samePlanner;
    reallocator = new Reallocator(mission, Strategy.LOCAL);
    replanner = new Replanner(mission, reallocator.state().openFloor());
    this.mission = reallocator.state().mission();
    routes = new RouteCheck(replanner.state());
    agenda = reallocator.state().agenda();
    fleet = reallocator.state().fleet();
  }

  /** Takes an input that decisions rest on. */
  void take(MissionEvent event) {
    inputs.accept(event);
  }

  /** Takes a position from telemetry, a health report or an operator, as the reallocator does. */
  void note(RobotsMoved.Fix fix) {
    latestFixes.merge(fix.robot(), fix, (known, next) -> known.time() > next.time() ? known : next);
  }

  private void apply(MissionEvent event) {
    reallocator.apply(event);
    replanner.apply(event);
  }

  void judge(Reassignment decision, Map<String, Point> reported) {
    inputs.passUntil(decision.progressSeen());
    if (decision.revision() != agenda.revision() + 1
        || decision.progressSeen() != agenda.progressSeen()) {
      object(decision, "does not follow from the revisions and the progress before it");
    }
    locate(decision, reported);
    Reassignment again = reallocator.decide(decision.time());
    apply(decision);
    if (decision.violation() != null) {
      for (Step step : agenda.steps()) {
        StaffCheck.flaw(reallocator.state(), step)
            .ifPresent(flaw -> object(decision, "is not valid: " + flaw));
      }
      checkPrice(decision, decision.violation());
      decision.waivers().forEach(waiver -> checkReasons(decision, waiver));
    }
    compare(decision, again);
  }

  private void locate(Reassignment decision, Map<String, Point> reported) {
    List<RobotsMoved.Fix> fixes = new ArrayList<>();
    for (RobotState member : fleet.robots()) {
      RobotsMoved.Fix latest = latestFixes.get(member.name());
      // The history's telemetry can be ahead of a decision. Then the path tells where it was.
      Point seen =
          latest != null && latest.time() <= decision.time()
              ? latest.at()
              : reported.getOrDefault(member.name(), member.at());
      Point used = decision.positions().getOrDefault(member.name(), seen);
      if (used.distanceTo(seen) > tolerance.getAsDouble() + LAG * member.robot().speed()) {
        object(decision, "puts " + member.name() + " where it never reported to be");
      }
      if (!used.equals(member.at())) {
        fixes.add(new RobotsMoved.Fix(member.name(), decision.time(), used));
      }
    }
    apply(new RobotsMoved(decision.time(), fixes));
  }

  private void compare(Reassignment decision, Reassignment again) {
    Double least = again.violation();
    Double recorded = decision.violation();
    // What fits a battery rests on positions, which are known only roughly, and on a heuristic.
    boolean heuristic = fleet.anyBattery() || reallocator.state().amendments().hasLoads();
    if (least == null || (heuristic && !decision.optimal())) {
      // A valid plan where this planner gives up is no fault; its validity is checked apart.
      return;
    } else if (recorded == null) {
      object(
          decision,
          "blocks the mission, but a plan with violation " + PlainText.number(least) + " existed");
    } else if (recorded > least + ROUNDING) {
      object(
          decision,
          "has violation %s, but %s was possible"
              .formatted(PlainText.number(recorded), PlainText.number(least)));
    } else if (samePlanner
        && !heuristic
        && mission.prefer() == Preference.STABILITY
        && recorded >= least - ROUNDING
        && decision.handOvers().size() > again.handOvers().size()) {
      object(
          decision,
          "moves %s, but %s would do"
              .formatted(
                  PlainText.count(decision.handOvers().size(), "task"), again.handOvers().size()));
    }
    Map<List<String>, Double> earliest = new HashMap<>();
    again.changed().forEach(step -> earliest.merge(step.waived(), step.notBefore(), Math::min));
    for (Step step : decision.changed()) {
      if (!step.waived().isEmpty()
          && Math.max(step.notBefore(), decision.time()) + ROUNDING
              < earliest.getOrDefault(step.waived(), 0.0)) {
        object(
            decision,
            "waives " + step.waived().get(0) + " before the loss behind it is old enough");
      }
    }
  }

  /** What is left of the current round may count beside one whole round, or as part of it. */
  private void checkPrice(Reassignment decision, double claimed) {
    double once = 0;
    double restOfRound = 0;
    for (Step step : agenda.steps()) {
      double price = step.waived().stream().mapToDouble(task -> mission.task(task).penalty()).sum();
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
      case BATTERY -> fleet.anyBattery();
      case CLOSED -> reallocator.state().closures().byName().containsKey(subject);
      case IN_THE_WAY -> !member.mobile() && member.robot().radius() > 0;
      case BUSY ->
          mission.tasks().containsKey(subject) && member.has(mission.task(subject).skill());
    };
  }

  void judge(PlanRevision plan) {
    String refusal = replanner.revise().refusedBecause();
    String name = "revision " + plan.revision();
    if (plan.revision() != agenda.revision()) {
      findings.raise(Check.DECISIONS, "the plan of " + name + " answers no decision");
    } else if (refusal != null && plan.refusedBecause() == null) {
      findings.raise(Check.DECISIONS, name + " is not a valid plan: " + refusal);
    } else if (refusal == null && plan.refusedBecause() != null) {
      findings.raise(Check.DECISIONS, name + " was refused, but it could have been flown");
    }
    for (Itinerary itinerary : plan.itineraries()) {
      if (fleet.knows(itinerary.robot())) {
        routes.flaw(itinerary).ifPresent(flaw -> findings.raise(Check.COMMANDS, flaw));
      }
    }
    apply(plan);
  }

  private void object(Reassignment decision, String fault) {
    findings.raise(Check.DECISIONS, "revision " + decision.revision() + " " + fault);
  }
}
