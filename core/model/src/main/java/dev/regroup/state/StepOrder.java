package dev.regroup.state;

import dev.regroup.event.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Function;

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
    return sorted(steps, Map.of());
  }

  /** {@code wishes} gives for a step others that should come before it, where they can. */
  public static List<Step> sorted(
      Collection<Step> steps, Map<Integer, ? extends Collection<Integer>> wishes) {
    if (steps.size() < 2) {
      return List.copyOf(steps);
    }
    Map<Integer, Waiting> all = new LinkedHashMap<>();
    steps.forEach(step -> all.put(step.id(), new Waiting(step)));
    for (Waiting one : all.values()) {
      one.needed = one.join(one.step.after(), all, earlier -> earlier.needing);
      Collection<Integer> wished = wishes.get(one.step.id());
      one.wished = wished == null ? 0 : one.join(wished, all, earlier -> earlier.wishing);
    }
    Queue<Waiting> ready = new PriorityQueue<>(Comparator.comparing(one -> one.step, FREEST_FIRST));
    Queue<Waiting> possible = new ArrayDeque<>();
    Consumer<Waiting> offer =
        one -> {
          if (one.needed == 0) {
            (one.wished == 0 ? ready : possible).add(one);
          }
        };
    all.values().forEach(offer);
    List<Step> order = new ArrayList<>();
    while (!ready.isEmpty() || !possible.isEmpty()) {
      Waiting next = (ready.isEmpty() ? possible : ready).remove();
      if (all.remove(next.step.id()) != null) {
        order.add(next.step);
        next.needing.forEach(
            later -> {
              later.needed--;
              offer.accept(later);
            });
        next.wishing.forEach(
            later -> {
              later.wished--;
              offer.accept(later);
            });
      }
    }
    return order;
  }

  /** Whether two versions of a step differ at most in who does its tasks. */
  public static boolean haveSamePlace(Step one, Step other) {
    return one.due() == other.due()
        && one.waits() == other.waits()
        && one.repeats() == other.repeats()
        && one.after().equals(other.after())
        && one.rules().equals(other.rules());
  }

  /** A step, with how many it still waits for, and those that wait for it. */
  private static final class Waiting {
    final Step step;
    final List<Waiting> needing = new ArrayList<>();
    final List<Waiting> wishing = new ArrayList<>();
    int needed;
    int wished;

    Waiting(Step step) {
      this.step = step;
    }

    int join(
        Collection<Integer> ids,
        Map<Integer, Waiting> all,
        Function<Waiting, List<Waiting>> queueOf) {
      int count = 0;
      for (Integer id : ids) {
        Waiting earlier = all.get(id);
        if (earlier != null) {
          queueOf.apply(earlier).add(this);
          count++;
        }
      }
      return count;
    }
  }

  private static int strictness(Step step) {
    if (!step.rules().imposed().isEmpty()) {
      return 2;
    }
    return step.rules().lifted().isEmpty() ? 1 : 0;
  }
}
