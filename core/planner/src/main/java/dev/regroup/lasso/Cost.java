package dev.regroup.lasso;

import dev.regroup.tableau.IntSet;

/**
 * What a plan costs, in order of importance. The first two are the contract's; the rest make plans
 * stable, short and loosely coupled.
 *
 * @param moved the tasks that go to another robot, each counted once
 * @param novelty the steps that the old plan does not have
 * @param work the tasks done or waived, with an empty step counted as one
 * @param crowding grows with the size of steps and the number of rules in force
 */
public record Cost(
    double penalty, IntSet moved, int novelty, long work, long crowding, double travel)
    implements Comparable<Cost> {
  static final Cost ZERO = new Cost(0, IntSet.EMPTY, 0, 0, 0, 0);

  /** Compares sums of penalties, which may differ by rounding alone. */
  public static int comparePenalties(double one, double other) {
    return one == other || Math.abs(one - other) <= 1e-12 * Math.min(one, other)
        ? 0
        : Double.compare(one, other);
  }

  /** Adds what is known of an edge before it is priced. */
  Cost plus(Edge edge) {
    long tasks = edge.tasks().size();
    long rules = (long) edge.instant().size() + edge.to().rules().size();
    return edge.silent()
        ? plusCrowding(1)
        : new Cost(
            penalty,
            moved,
            novelty,
            work + Math.max(1, tasks),
            crowding + tasks * tasks + rules,
            travel);
  }

  Cost plus(Pricing.Price price) {
    return new Cost(
        penalty + price.penalty(),
        moved.union(price.moved()),
        novelty + (price.familiar() ? 0 : 1),
        work,
        crowding,
        travel + price.travel());
  }

  Cost plusCrowding(int more) {
    return new Cost(penalty, moved, novelty, work, crowding + more, travel);
  }

  @Override
  public int compareTo(Cost other) {
    int order = comparePenalties(penalty, other.penalty);
    order = order != 0 ? order : Integer.compare(moved.size(), other.moved.size());
    order = order != 0 ? order : Long.compare(work, other.work);
    order = order != 0 ? order : Long.compare(crowding, other.crowding);
    order = order != 0 ? order : Integer.compare(novelty, other.novelty);
    return order != 0 ? order : Double.compare(travel, other.travel);
  }
}
