package dev.regroup.state;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.Step;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Puts steps in an order in which they could take place.
 *
 * <p>This is Kahn's algorithm, in O(steps log steps + dependencies). JGraphT's iterator throws on a
 * cycle, which here is an answer, and needs a graph built for each of thousands of small calls.
 */
public final class StepOrder {
  /** Rules are lifted as early as can be and imposed as late, which leaves robots most freedom. */
  private static final Comparator<Step> FREEST_FIRST =
      Comparator.comparingInt(StepOrder::strictness).thenComparingInt(Step::id);

  private StepOrder() {}

  /** Leaves out steps that wait for each other, and ignores predecessors that are not given. */
  public static List<Step> sorted(Collection<Step> steps) {
    if (steps.size() < 2) {
      return List.copyOf(steps);
    }
    Map<Integer, List<Step>> followers = new HashMap<>();
    steps.forEach(step -> followers.put(step.id(), new ArrayList<>()));
    Map<Integer, Integer> awaited = new HashMap<>();
    Queue<Step> ready = new PriorityQueue<>(FREEST_FIRST);
    for (Step step : steps) {
      for (int id : step.after()) {
        List<Step> waiting = followers.get(id);
        if (waiting != null) {
          waiting.add(step);
          awaited.merge(step.id(), 1, Integer::sum);
        }
      }
      if (!awaited.containsKey(step.id())) {
        ready.add(step);
      }
    }
    List<Step> order = new ArrayList<>();
    while (!ready.isEmpty()) {
      Step step = ready.remove();
      order.add(step);
      for (Step follower : requireNonNull(followers.get(step.id()))) {
        if (awaited.merge(follower.id(), -1, Integer::sum) == 0) {
          ready.add(follower);
        }
      }
    }
    return order;
  }

  private static int strictness(Step step) {
    if (!step.rules().imposed().isEmpty()) {
      return 2;
    }
    return step.rules().lifted().isEmpty() ? 1 : 0;
  }
}
