package dev.regroup.draft;

import dev.regroup.mission.OrderStop;
import dev.regroup.mission.TransportOrder;
import dev.regroup.pricing.DecisionContext;
import dev.regroup.state.MissionState;
import dev.regroup.tours.Ranking;
import dev.regroup.tours.TourProblem;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;

/**
 * How much the finish of each step counts in a stream of work. Its weight doubles each time that
 * about one more piece of work for each robot has come after it. So near work overtakes far work
 * only so often, however much keeps coming.
 */
final class Ranks {
  /** The share by which the first of like orders outweighs the last that came with it. */
  private static final double FIRST_COME = 1e-3;

  /**
   * A long queue slows ageing, by up to so many orders for each robot. In it, quick work first
   * helps most.
   */
  private static final int MOST_QUEUED = 4;

  private final DecisionContext context;
  private final MissionState state;
  private final double time;
  private final int queued;
  private final LongSummaryStatistics numbers;

  /** How much has come after the youngest. */
  private final long fewest;

  Ranks(DecisionContext context, List<DraftStep.Slot> slots, int queued, double time) {
    this.queued = queued;
    this.context = context;
    this.time = time;
    state = context.state;
    numbers =
        slots.stream()
            .map(slot -> slot.order)
            .filter(Objects::nonNull)
            .mapToLong(order -> order.state.number())
            .summaryStatistics();
    fewest = slots.stream().mapToLong(this::ageOf).min().orElse(0);
  }

  /**
   * Only the end of an order or a delivery has a weight, since that is what its lead time runs to.
   */
  TourProblem.Rank of(DraftStep draft) {
    DraftOrder order = draft.isStop() ? draft.slots.get(0).order : null;
    if (order == null) {
      return new TourProblem.Rank(
          0,
          draft.slots.stream()
              .filter(slot -> !slot.givenUp && !state.loads().leavesLoad(slot.task()))
              .mapToDouble(slot -> weightOf(slot))
              .sum(),
          Double.POSITIVE_INFINITY);
    }
    OrderStop stop = order.stopOf(draft.slots.get(0));
    TransportOrder asked = order.state.order();
    double earlier =
        (double) (numbers.getMax() - order.state.number())
            / (1 + numbers.getMax() - numbers.getMin());
    double due = order.state.added() + asked.at(stop).due();
    return new TourProblem.Rank(
        asked.priority(),
        asked.endsWith(stop) ? weightOf(draft.slots.get(0)) * (1 + FIRST_COME * earlier) : 0,
        (stop.isFirst() ? Math.min(due, order.state.expiresAt() + asked.at(stop).duration()) : due)
            - time);
  }

  private long ageOf(DraftStep.Slot slot) {
    return slot.order != null
        ? state.arrivals().since(slot.order.state)
        : state.arrivals().sinceAddition(context.compiled.additionOf(slot.atom));
  }

  private double weightOf(DraftStep.Slot slot) {
    double doublings =
        (ageOf(slot) - fewest)
            / (1.0 + state.fleet().size() + Math.min(MOST_QUEUED * state.fleet().size(), queued));
    return Math.min(Ranking.HEAVIEST * (1 + FIRST_COME * doublings), StrictMath.pow(2, doublings));
  }
}
