package dev.regroup.allocation;

import dev.regroup.event.Waiver;
import dev.regroup.lasso.Demand;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Task;
import dev.regroup.mission.UnplannableException;
import dev.regroup.pricing.Assignment;
import dev.regroup.pricing.DecisionContext;
import dev.regroup.pricing.Refusals;
import dev.regroup.tableau.Conjunct;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/** What can be said of a mission before it flies. */
@API(status = API.Status.INTERNAL)
public final class Feasibility {
  private Feasibility() {}

  /**
   * Makes sure that the mission can be taken on. One that starts out blocked can.
   *
   * @throws UnplannableException if no fleet could satisfy the formula, or it is too hard to plan
   */
  public static void require(Mission mission) {
    new Reallocator(mission, Strategy.LOCAL).revision(0).requirePlannable();
  }

  /** A sentence for each task of the formula that no robot can ever do. */
  public static List<String> warnings(Mission mission) {
    DecisionContext context = new Reallocator(mission, Strategy.LOCAL).context();
    Explainer explainer = new Explainer(context, new Refusals());
    List<String> warnings = new ArrayList<>();
    for (int task : IntSet.unionOf(context.compiled.conjuncts, Conjunct::wanted).toArray()) {
      Demand alone = Demand.alone(task);
      if (context.groups.eligibleFor(task, alone).isEmpty()) {
        warnings.add(
            sentence(
                mission,
                context.compiled.task(task),
                explainer.waivers(Assignment.of(context, alone, null)).get(0)));
      }
    }
    return warnings;
  }

  private static String sentence(Mission mission, Task task, Waiver waiver) {
    String reasons =
        waiver.obstacles().stream()
            .map(
                o ->
                    o.reason() == Waiver.Reason.RULE
                        ? "the rule " + o.subject() + " forbids " + o.robot()
                        : Reasons.of(mission, o))
            .collect(Collectors.joining("; "));
    return "no robot can ever do "
        + task.name()
        + ": "
        + (reasons.isEmpty() ? "none has the skill " + task.skill() : reasons);
  }
}
