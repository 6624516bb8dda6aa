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
}
