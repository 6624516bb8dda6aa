package dev.regroup.ops.audit;

import dev.regroup.event.Outlook;
import dev.regroup.event.Reassignment;
import dev.regroup.event.Step;
import dev.regroup.mission.Preference;
import dev.regroup.mission.Robot;
import dev.regroup.state.MissionState;
import dev.regroup.state.OrderState;
import dev.regroup.state.RobotState;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A recorded decision beside the one that today's planner makes of the same inputs. It need not be
 * the same, but it must cost no more and waive no sooner.
 */
final class CostComparison {
  private static final double ROUNDING = 1e-6;

  /** What is wrong with the decision. Each goes on from "revision 3". */
  final List<String> faults = new ArrayList<>();

  /** What the comparison cannot tell, worded likewise. */
  final List<String> gaps = new ArrayList<>();

  private final MissionState state;
  private final Reassignment decision;
  private final Reassignment again;

  /** The state must have neither of the decisions. */
  CostComparison(
      MissionState state, Reassignment decision, Reassignment again, boolean samePlanner) {
    this.state = state;
    this.decision = decision;
    this.again = again;
    compareCosts(samePlanner);
    compareDelays();
    compareOrders();
  }

  /** It may order them otherwise, but must hold up none that could be done. */
  private void compareOrders() {
    Map<String, Outlook> recorded = new HashMap<>();
    decision.outlooks().forEach(outlook -> recorded.put(outlook.order(), outlook));
    for (Outlook possible : again.outlooks()) {
      Outlook own =
          Optional.ofNullable(recorded.get(possible.order()))
              .or(
                  () ->
                      Optional.ofNullable(state.orders().find(possible.order()))
                          .map(OrderState::outlook))
              .orElse(possible);
      if (possible.robot() != null && own.waitingFor() != null) {
        (state.fleet().anyBattery() ? gaps : faults)
            .add(
                "has the order "
                    + possible.order()
                    + " wait, but "
                    + possible.robot()
                    + " could do it");
      }
    }
  }

  /**
   * Where they have, a later planner may find what an earlier one did not, and never claimed to.
   */
  static boolean toursHaveLimits(MissionState state) {
    return state.orders().count() > 0
        || state.fleet().anyBattery()
        || state.amendments().hasLoads()
        || state.floors().of(0).hasOneWays();
  }

  private void compareCosts(boolean samePlanner) {
    Double least = again.violation();
    Double recorded = decision.violation();
    if (!samePlanner
        && !decision.optimal()
        && toursHaveLimits(state)
        && least != null
        && (recorded == null || recorded > least + ROUNDING)) {
      gaps.add(
          "was not proven the cheapest, and today's planner finds violation "
              + PlainText.number(least));
    } else if (recorded == null) {
      if (least != null) {
        faults.add(
            "blocks the mission, but a plan with violation "
                + PlainText.number(least)
                + " existed");
      } else if (state.fleet().anyBattery() || state.amendments().hasLoads()) {
        gaps.add("blocks the mission; no plan was found, but none is ruled out");
      }
    } else if (least != null && recorded > least + ROUNDING) {
      faults.add(
          "has violation %s, but %s was possible"
              .formatted(PlainText.number(recorded), PlainText.number(least)));
    } else if (least != null
        && samePlanner
        && state.mission().prefer() == Preference.STABILITY
        && recorded >= least - ROUNDING
        && decision.handOvers().size() > again.handOvers().size()) {
      faults.add(
          "moves %s, but %s would do"
              .formatted(
                  PlainText.count(decision.handOvers().size(), "task"), again.handOvers().size()));
    } else if (recorded > 0 && !again.optimal()) {
      gaps.add(
          "has violation %s; no cheaper plan was found, but none is ruled out"
              .formatted(PlainText.number(recorded)));
    }
  }

  private void compareDelays() {
    Set<Integer> replaced = new HashSet<>(again.removed());
    again.changed().forEach(step -> replaced.add(step.id()));
    Map<Set<String>, Double> earliest = new HashMap<>();
    Stream.concat(
            again.changed().stream(),
            state.agenda().index().waiving().stream().filter(step -> !replaced.contains(step.id())))
        .forEach(step -> earliest.merge(Set.copyOf(step.waived()), step.notBefore(), Math::min));
    for (Step step : decision.changed()) {
      if (step.waived().isEmpty()) {
        continue;
      }
      Double due = earliest.get(Set.copyOf(step.waived()));
      String waives = "waives " + step.waived().get(0);
      if (Math.max(step.notBefore(), decision.time()) + ROUNDING
          < (due == null ? afterLostSkills(step) : due)) {
        faults.add(waives + " before the loss behind it is old enough");
      } else if (due == null) {
        gaps.add(
            waives + " where today's planner does not, so its delay was held only to lost skills");
      }
    }
  }

  /** When the losses of the skills of its newly waived tasks are old enough. */
  private double afterLostSkills(Step step) {
    double latest = Double.NEGATIVE_INFINITY;
    for (String task : step.waived()) {
      if (state.agenda().index().holding(task).stream()
          .noneMatch(old -> old.waived().contains(task))) {
        String skill = state.mission().task(task).skill();
        for (RobotState member : state.fleet().declaredWith(skill)) {
          latest = Math.max(latest, member.lostAt().getOrDefault(skill, latest));
          latest = Math.max(latest, member.lostAt().getOrDefault(Robot.MOVE, latest));
        }
      }
    }
    return latest + state.mission().waiveAfter();
  }
}
