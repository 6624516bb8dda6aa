package dev.regroup.allocation;

import dev.regroup.tableau.Conjunct;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Groups the conjuncts that can affect each other's steps. Clusters are planned apart, so a failure
 * reopens only those in which the failed robot works.
 */
final class Clusters {
  private final List<List<Integer>> members;
  private final int[] ofTask;

  Clusters(List<Conjunct> conjuncts, int tasks) {
    // A rule can bind any step, and X counts every step.
    boolean entangled = conjuncts.stream().anyMatch(c -> c.countsLetters() || !c.rules().isEmpty());
    List<Integer> all = IntStream.range(0, conjuncts.size()).boxed().toList();
    members =
        entangled || all.size() < 2
            ? List.of(all)
            : SharedTasks.groups(
                all, i -> conjuncts.get(i).wanted().union(conjuncts.get(i).watched()));
    ofTask = new int[tasks];
    for (int i = 0; i < members.size(); i++) {
      int cluster = i;
      for (int conjunct : members.get(i)) {
        conjuncts.get(conjunct).wanted().forEach(task -> ofTask[task] = cluster);
        conjuncts.get(conjunct).watched().forEach(task -> ofTask[task] = cluster);
      }
    }
  }

  int count() {
    return members.size();
  }

  List<Integer> conjunctsOf(int cluster) {
    return members.get(cluster);
  }

  int ofTask(int task) {
    return ofTask[task];
  }
}
