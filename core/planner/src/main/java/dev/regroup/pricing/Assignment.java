package dev.regroup.pricing;

import dev.regroup.event.Step;
import dev.regroup.lasso.Cost;
import dev.regroup.lasso.Demand;
import dev.regroup.lasso.Pricing;
import dev.regroup.matching.RobotGroup;
import dev.regroup.matching.Staffing;
import dev.regroup.mission.Preference;
import dev.regroup.mission.Task;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The best way to staff a step.
 *
 * @param robots for each task of the demand, its robot or {@link Staffing#NOBODY}
 * @param incumbents the same before
 * @param only for some tasks, which of the eligible robots may have them
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and boxing would slow large steps.
public record Assignment(
    Demand demand,
    int[] robots,
    int[] incumbents,
    Pricing.Price price,
    Map<Integer, IntPredicate> only) {

  /** A robot that is low on battery gets a task only where it would otherwise be waived. */
  public static Assignment of(DecisionContext context, Demand demand, @Nullable Step old) {
    Assignment any = match(context, demand, old, Map.of());
    Set<String> low = context.state.batteries().low();
    if (low.isEmpty()) {
      return any;
    }
    IntPredicate charged = robot -> !low.contains(context.fleet.get(robot).name());
    Map<Integer, IntPredicate> fewer = new HashMap<>();
    demand.tasks().forEach(task -> fewer.put(task, charged));
    Assignment sparing = match(context, demand, old, fewer);
    return Cost.comparePenalties(sparing.price.penalty(), any.price.penalty()) <= 0 ? sparing : any;
  }

  public static List<RobotGroup> limited(List<RobotGroup> groups, @Nullable IntPredicate only) {
    return only == null
        ? groups
        : groups.stream()
            .map(group -> group.filter(only))
            .filter(group -> group.size() > 0)
            .toList();
  }

  private static Assignment match(
      DecisionContext context, Demand demand, @Nullable Step old, Map<Integer, IntPredicate> only) {
    StepStaffing staffing = new StepStaffing(context, demand, old, only);
    int[] robots = context.matcher.match(staffing, context.fleet.size());
    int[] incumbents = new int[robots.length];
    List<Integer> moved = new ArrayList<>();
    boolean movesCount = context.compiled.mission.prefer() == Preference.STABILITY;
    double penalty = 0;
    double travel = 0;
    for (int i = 0; i < robots.length; i++) {
      incumbents[i] = staffing.incumbent(i);
      if (robots[i] == Staffing.NOBODY) {
        int task = demand.tasks().get(i);
        penalty += context.isCancelled(task) ? 0 : context.priceOf(context.compiled.task(task));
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
        new Pricing.Price(penalty, IntSet.of(moved), old != null, travel),
        only);
  }

  public Assignment with(int[] others) {
    return new Assignment(demand, others, incumbents, price, only);
  }

  public boolean moves(int place) {
    return robots[place] != incumbents[place]
        && robots[place] != Staffing.NOBODY
        && incumbents[place] != Staffing.NOBODY;
  }

  boolean waivesRequired() {
    return price.penalty() == Task.REQUIRED;
  }
}
