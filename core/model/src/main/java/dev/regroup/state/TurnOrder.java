package dev.regroup.state;

import dev.regroup.event.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The orders that robots take their steps in, read only for the robots that come up. A change can
 * move no step but those before and after it, and a deadlock can run through no other.
 */
public final class TurnOrder {
  /** The steps, and how each robot is to go through them. */
  public interface Source {
    @Nullable Step find(int id);

    Collection<Integer> following(int id);

    default Collection<String> robotsOf(Step step) {
      return step.assigned().values();
    }

    /** Tells each pair of steps that the robot wants in order. */
    void wishesOf(String robot, BiConsumer<Integer, Integer> earlierAndLater);
  }

  private final Source source;
  private final Set<String> read = new HashSet<>();
  private final Map<Integer, List<Integer>> earlier = new HashMap<>();
  private final Map<Integer, List<Integer>> later = new HashMap<>();
  private final Map<Integer, Step> steps = new TreeMap<>();

  /** Holds these steps, all before them and all after them. Ids that are not found are left out. */
  public TurnOrder(Source source, Collection<Integer> ids) {
    this.source = source;
    spread(ids, Step::after, earlier);
    spread(ids, step -> source.following(step.id()), later);
  }

  private void spread(
      Collection<Integer> ids,
      Function<Step, Collection<Integer>> ordered,
      Map<Integer, List<Integer>> wished) {
    Set<Integer> seen = new HashSet<>(ids);
    Deque<Integer> open = new ArrayDeque<>(seen);
    for (Integer id = open.poll(); id != null; id = open.poll()) {
      Step step = source.find(id);
      if (step != null) {
        steps.put(id, step);
        source.robotsOf(step).forEach(this::read);
        ordered.apply(step).stream().filter(seen::add).forEach(open::add);
        wished.getOrDefault(id, List.of()).stream().filter(seen::add).forEach(open::add);
      }
    }
  }

  private void read(String robot) {
    if (read.add(robot)) {
      source.wishesOf(
          robot,
          (first, second) -> {
            earlier.computeIfAbsent(second, unused -> new ArrayList<>(2)).add(first);
            later.computeIfAbsent(first, unused -> new ArrayList<>(2)).add(second);
          });
    }
  }

  /** In order of id. */
  public List<Step> steps() {
    return List.copyOf(steps.values());
  }

  /** For a step, those that should come before it. */
  public Map<Integer, List<Integer>> wishes() {
    return earlier;
  }

  /** Tells each step of a list with the next. */
  public static void pairs(List<Integer> order, BiConsumer<Integer, Integer> earlierAndLater) {
    for (int i = 1; i < order.size(); i++) {
      earlierAndLater.accept(order.get(i - 1), order.get(i));
    }
  }
}
