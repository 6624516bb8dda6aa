package dev.regroup.draft;

import dev.regroup.compilation.CompiledMission;
import dev.regroup.event.Step;
import dev.regroup.lasso.Demand;
import dev.regroup.matching.RobotGroup;
import dev.regroup.matching.Staffing;
import dev.regroup.mission.Preference;
import dev.regroup.pricing.Assignment;
import dev.regroup.pricing.DecisionContext;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.List;

/**
 * Who else could have a task at the same penalty and with as few moves. The steps have been ordered
 * against the rules for the robots that they have, so another must need no further order.
 */
final class Substitutes {
  private final DecisionContext context;
  private final CompiledMission compiled;
  private final DraftPlan plan;
  private final IntSet rulesInForce;
  final IntSet imposed;

  Substitutes(DecisionContext context, DraftPlan plan, IntSet rulesInForce) {
    this.context = context;
    this.plan = plan;
    this.rulesInForce = rulesInForce;
    compiled = context.compiled;
    imposed =
        compiled.temporary.isEmpty()
            ? IntSet.EMPTY
            : compiled.imposedBy(plan.changingRules().map(Step::rules));
  }

  /** They may include the task's own robot, or others of its step. */
  List<RobotGroup> of(DraftStep.Slot slot) {
    if (!slot.draft.staffed
        || slot.robot == Staffing.NOBODY
        || (slot.robot == slot.holder && compiled.mission.prefer() == Preference.STABILITY)) {
      return List.of();
    }
    return Assignment.limited(
        atAnyPrice(slot), plan.pricingOf(slot.draft).assignment().only().get(slot.atom));
  }

  /** Also those for which it would be a move, or that are low on battery. */
  List<RobotGroup> atAnyPrice(DraftStep.Slot slot) {
    Assignment assignment = plan.pricingOf(slot.draft).assignment();
    Demand demand = assignment.demand();
    if (compiled.temporary.isEmpty()) {
      return context.groups.eligibleFor(slot.atom, demand);
    }
    int robot = assignment.robots()[slot.place];
    IntSet own = robot == Staffing.NOBODY ? IntSet.EMPTY : bindingOf(robot);
    if (context.eligibility.hasDoors(own)
        && own.intersects(imposed)
        && own.intersects(demand.rules())) {
      // Which side of a shut door it is on rests on all its tasks.
      return List.of();
    }
    List<RobotGroup> groups = new ArrayList<>();
    context.groups.eligibleFor(slot.atom, whateverTheOrder(slot.draft, demand)).stream()
        .filter(group -> group.size() > 0 && !bindingOf(group.robot(0)).intersects(imposed))
        .forEach(groups::add);
    if (own.intersects(imposed)) {
      context
          .groups
          .eligibleFor(slot.atom, new Demand(demand.tasks(), demand.rules(), demand.unbroken()))
          .stream()
          .filter(group -> group.size() > 0 && bindingOf(group.robot(0)).equals(own))
          .forEach(groups::add);
    }
    return groups;
  }

  /** For robots whose rules are only ever lifted: all that its predecessors do not lift. */
  private Demand whateverTheOrder(DraftStep draft, Demand demand) {
    List<String> lifted = new ArrayList<>();
    for (int id : draft.step.after()) {
      DraftStep earlier = plan.find(id);
      lifted.addAll(earlier == null ? List.of() : earlier.step.rules().lifted());
    }
    IntSet rules =
        draft.step.due() ? rulesInForce.minus(compiled.alphabet.numbers(lifted)) : demand.rules();
    return new Demand(demand.tasks(), rules, rules);
  }

  private IntSet bindingOf(int robot) {
    return compiled.binding(context.fleet.get(robot));
  }
}
