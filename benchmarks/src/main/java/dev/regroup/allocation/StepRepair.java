package dev.regroup.allocation;

import dev.regroup.event.HealthChanged;
import dev.regroup.event.Reassignment;
import dev.regroup.event.Step;
import dev.regroup.lasso.Demand;
import dev.regroup.lasso.Pricing;
import dev.regroup.mission.Mission;
import dev.regroup.tableau.IntSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The reallocator's repair of a mission's only step, apart from the rest of a revision. */
public final class StepRepair {
  /** What a repair costs. */
  public record Result(double penalty, int moved) {}

  private final Reallocator reallocator;
  private final Step step;
  private final Demand demand;

  public StepRepair(Mission mission, List<HealthChanged> failures) {
    reallocator = new Reallocator(mission, Strategy.LOCAL);
    Reassignment first = reallocator.decide(0);
    reallocator.apply(first);
    failures.forEach(reallocator::apply);
    step = first.changed().get(0);
    demand = new Demand(reallocator.context().compiled.tasksOf(step), IntSet.EMPTY, IntSet.EMPTY);
  }

  /** Includes finding out who is eligible for what. */
  public Result run() {
    return staff(step);
  }

  /** The same step from nothing, as the Hungarian method has to solve it. */
  public Result runAfresh() {
    return staff(null);
  }

  private Result staff(@Nullable Step old) {
    Pricing.Price price = Assignment.of(reallocator.context(), demand, old).price();
    return new Result(price.penalty(), price.moved().size());
  }
}
