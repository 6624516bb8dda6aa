package dev.regroup.allocation;

import dev.regroup.event.HealthChanged;
import dev.regroup.event.Reassignment;
import dev.regroup.event.Step;
import dev.regroup.lasso.Demand;
import dev.regroup.lasso.Pricing;
import dev.regroup.matching.Staffing;
import dev.regroup.mission.Mission;
import dev.regroup.pricing.Assignment;
import dev.regroup.pricing.StepStaffing;
import dev.regroup.tableau.IntSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The reallocator's repair of a mission's only step, apart from the rest of a revision. */
public final class StepRepair {
  /** What a repair costs. */
  public record Result(double penalty, int moved) {}

  private final Reallocator reallocator;
  private final @Nullable Step old;
  private final Demand demand;

  public StepRepair(Mission mission, List<HealthChanged> failures) {
    this(mission, failures, true);
  }

  private StepRepair(Mission mission, List<HealthChanged> failures, boolean planned) {
    reallocator = new Reallocator(mission, Strategy.LOCAL);
    Reassignment first = reallocator.decide(0);
    if (planned) {
      reallocator.apply(first);
    }
    failures.forEach(reallocator::apply);
    Step step = first.changed().get(0);
    old = planned ? step : null;
    demand = new Demand(reallocator.context().compiled.tasksOf(step), IntSet.EMPTY, IntSet.EMPTY);
  }

  /** With no matching to start from, as the Hungarian method has to solve it. */
  public static StepRepair fromNothing(Mission mission, List<HealthChanged> failures) {
    StepRepair solve = new StepRepair(mission, failures, false);
    StepStaffing start =
        new StepStaffing(solve.reallocator.context(), solve.demand, null, Map.of());
    if (IntStream.range(0, start.tasks())
        .anyMatch(task -> start.incumbent(task) != Staffing.NOBODY)) {
      throw new IllegalArgumentException("a task has a robot to start from");
    }
    return solve;
  }

  /** Includes finding out who is eligible for what. */
  public Result run() {
    Pricing.Price price = Assignment.of(reallocator.context(), demand, old).price();
    return new Result(price.penalty(), price.moved().size());
  }
}
