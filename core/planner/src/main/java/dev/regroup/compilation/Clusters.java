package dev.regroup.compilation;

import static java.util.Objects.requireNonNull;

import dev.regroup.tableau.Conjunct;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Groups the conjuncts that can affect each other's steps. Clusters are planned apart, so a failure
 * reopens only those in which the failed robot works.
 */
public final class Clusters {
  private final IntUnaryOperator firstPick;
  private final List<List<Integer>> members = new ArrayList<>();
  private final List<List<Integer>> tasks = new ArrayList<>();

  /** By first pick, since a load ties its tasks together. */
  private final Map<Integer, Integer> ofLoad = new HashMap<>();

  private final Map<Integer, Integer> ofConjunct = new HashMap<>();
  private boolean entangled;

  Clusters(IntUnaryOperator firstPick) {
    this.firstPick = firstPick;
  }

  /** Adds the conjuncts from {@code first} on, which may name only the new tasks. */
  void add(List<Conjunct> conjuncts, int first, IntStream newTasks) {
    List<Integer> all = IntStream.range(first, conjuncts.size()).boxed().toList();
    entangled |=
        all.stream().map(conjuncts::get).anyMatch(c -> c.countsLetters() || !c.rules().isEmpty());
    Function<Integer, IntSet> loads =
        i ->
            IntSet.of(
                IntStream.of(conjuncts.get(i).wanted().union(conjuncts.get(i).watched()).toArray())
                    .map(firstPick)
                    .toArray());
    for (List<Integer> group :
        entangled || all.size() < 2 ? List.of(all) : SharedTasks.groups(all, loads)) {
      Integer cluster = members.size();
      group.forEach(conjunct -> ofConjunct.put(conjunct, cluster));
      group.forEach(conjunct -> loads.apply(conjunct).forEach(load -> ofLoad.put(load, cluster)));
      members.add(group);
      tasks.add(new ArrayList<>(2));
    }
    newTasks
        .filter(task -> ofLoad.containsKey(firstPick.applyAsInt(task)))
        .forEach(task -> tasks.get(ofTask(task)).add(task));
  }

  /**
   * A rule can bind any step, and X counts every step, so either makes one cluster of everything.
   */
  public boolean entangled() {
    return entangled;
  }

  public int count() {
    return members.size();
  }

  public List<Integer> conjunctsOf(int cluster) {
    return members.get(cluster);
  }

  public List<Integer> tasksOf(int cluster) {
    return tasks.get(cluster);
  }

  /** Any cluster for a task that no formula needs. */
  public int ofTask(int task) {
    return ofLoad.getOrDefault(firstPick.applyAsInt(task), 0);
  }

  int ofConjunct(int conjunct) {
    return requireNonNull(ofConjunct.get(conjunct));
  }
}
