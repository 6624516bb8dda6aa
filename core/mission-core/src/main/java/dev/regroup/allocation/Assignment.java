package dev.regroup.allocation;

import dev.regroup.event.Step;
import dev.regroup.lasso.Demand;
import dev.regroup.lasso.Pricing;
import dev.regroup.matching.Staffing;
import dev.regroup.mission.Preference;
import dev.regroup.mission.Task;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The best way to staff a step.
 *
 * @param robots for each task of the demand, its robot or {@link Staffing#NOBODY}
 * @param incumbents the same before
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and boxing would slow large steps.
record Assignment(Demand demand, int[] robots, int[] incumbents, Pricing.Price price) {
  static Assignment of(DecisionContext context, Demand demand, @Nullable Step old) {
    StepStaffing staffing = new StepStaffing(context, demand, old);
    int[] robots = context.matcher.match(staffing, context.fleet.size());
    int[] incumbents = new int[robots.length];
    List<Integer> moved = new ArrayList<>();
    boolean movesCount = context.compiled.mission.prefer() == Preference.STABILITY;
    double penalty = 0;
    double travel = 0;
    for (int i = 0; i < robots.length; i++) {
      incumbents[i] = staffing.incumbent(i);
      if (robots[i] == Staffing.NOBODY) {
        penalty += context.compiled.task(demand.tasks().get(i)).penalty();
        continue;
      }
      travel += staffing.straightTime(robots[i], i);
      if (movesCount && incumbents[i] != robots[i] && incumbents[i] != Staffing.NOBODY) {
        moved.add(demand.tasks().get(i));
      }
    }
    return new Assignment(
        demand,
        robots,
        incumbents,
        new Pricing.Price(penalty, IntSet.of(moved), old != null, travel));
  }

  boolean moves(int place) {
    return robots[place] != incumbents[place]
        && robots[place] != Staffing.NOBODY
        && incumbents[place] != Staffing.NOBODY;
  }

  boolean waivesRequired() {
    return price.penalty() == Task.REQUIRED;
  }
}
