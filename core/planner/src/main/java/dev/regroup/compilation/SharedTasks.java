package dev.regroup.compilation;

import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jgrapht.alg.util.UnionFind;

/** Groups items that share a task, directly or through others. */
public final class SharedTasks {
  private SharedTasks() {}

  /** Groups come in the order of their first items, and keep the items' order. */
  public static <T> List<List<T>> groups(List<T> items, Function<T, IntSet> tasks) {
    UnionFind<Integer> joined = new UnionFind<>(Set.of());
    Map<Integer, Integer> firstHolder = new HashMap<>();
    for (int i = 0; i < items.size(); i++) {
      int item = i;
      joined.addElement(item);
      tasks
          .apply(items.get(i))
          .forEach(
              task -> {
                Integer earlier = firstHolder.putIfAbsent(task, item);
                if (earlier != null) {
                  joined.union(earlier, item);
                }
              });
    }
    Map<Integer, List<T>> groups = new LinkedHashMap<>();
    for (int i = 0; i < items.size(); i++) {
      groups.computeIfAbsent(joined.find(i), unused -> new ArrayList<>()).add(items.get(i));
    }
    return List.copyOf(groups.values());
  }
}
