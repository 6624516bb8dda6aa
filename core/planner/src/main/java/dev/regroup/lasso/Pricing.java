package dev.regroup.lasso;

import dev.regroup.tableau.IntSet;
import java.util.Optional;

/** Says what a step costs. */
public interface Pricing {
  /**
   * The best way to staff a step.
   *
   * @param moved the tasks that go to another robot
   * @param familiar whether the old plan has a step with these tasks
   */
  record Price(double penalty, IntSet moved, boolean familiar, double travel) {}

  /** Empty if the step would waive a required task. */
  Optional<Price> price(Demand demand);

  /** What any plan pays that holds all these tasks. Infinite if no plan can. */
  default double leastPenalty(IntSet tasks) {
    double sum = 0;
    for (int task : tasks.toArray()) {
      sum += price(Demand.alone(task)).map(Price::penalty).orElse(Double.POSITIVE_INFINITY);
    }
    return sum;
  }
}
