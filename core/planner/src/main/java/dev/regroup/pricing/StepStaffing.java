package dev.regroup.pricing;

import dev.regroup.event.Step;
import dev.regroup.lasso.Demand;
import dev.regroup.matching.RobotGroup;
import dev.regroup.matching.Staffing;
import dev.regroup.mission.Task;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Puts one step's demand to the matcher. Its tasks are numbered by their place in the demand. */
public final class StepStaffing implements Staffing {
  private final DecisionContext context;
  private final Demand demand;
  private final Map<Integer, IntPredicate> only;
  private final int[] incumbents;
  private final boolean[] eligible;
  private final boolean[] waived;
  private final List<@Nullable List<RobotGroup>> groups;

  /** {@code old} is the step with these tasks in the old plan, if it has one. */
  public StepStaffing(
      DecisionContext context, Demand demand, @Nullable Step old, Map<Integer, IntPredicate> only) {
    this.only = only;
    this.context = context;
    this.demand = demand;
    int size = demand.tasks().size();
    incumbents = new int[size];
    eligible = new boolean[size];
    waived = new boolean[size];
    groups = new ArrayList<>(Collections.nCopies(size, null));
    for (int i = 0; i < size; i++) {
      int atom = demand.tasks().get(i);
      Task task = context.compiled.task(atom);
      incumbents[i] = context.holders.of(atom);
      if (old != null) {
        String robot = old.assigned().get(task.name());
        waived[i] = robot == null;
        // A task in several steps may have another robot in each.
        if (robot != null
            && (incumbents[i] == NOBODY
                || !context.fleet.get(incumbents[i]).name().equals(robot))) {
          incumbents[i] = context.fleet.get(robot).index();
        }
      }
      eligible[i] =
          incumbents[i] != NOBODY
              && !context.isCancelled(atom)
              && (only.isEmpty() || only.getOrDefault(atom, robot -> true).test(incumbents[i]))
              && context.eligibility.allows(context.fleet.get(incumbents[i]), atom, demand);
    }
  }

  @Override
  public int tasks() {
    return incumbents.length;
  }

  @Override
  public int rank(int task) {
    return context.compiled.rankOf(demand.tasks().get(task));
  }

  @Override
  public int incumbent(int task) {
    return incumbents[task];
  }

  @Override
  public boolean incumbentIsEligible(int task) {
    return eligible[task];
  }

  @Override
  public boolean wasWaived(int task) {
    return waived[task];
  }

  @Override
  public List<RobotGroup> groups(int task) {
    List<RobotGroup> found = groups.get(task);
    if (found == null) {
      int atom = demand.tasks().get(task);
      found =
          context.isCancelled(atom)
              ? List.of()
              : Assignment.limited(context.groups.eligibleFor(atom, demand), only.get(atom));
      groups.set(task, found);
    }
    return found;
  }

  @Override
  public double straightTime(int robot, int task) {
    return context.workload.straightTime(context.fleet.get(robot), demand.tasks().get(task));
  }

  @Override
  public double busyFor(int robot) {
    return context.workload.of(robot);
  }
}
