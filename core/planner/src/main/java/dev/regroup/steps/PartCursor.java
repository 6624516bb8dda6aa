package dev.regroup.steps;

import dev.regroup.lasso.Edge;
import dev.regroup.lasso.Lasso;
import dev.regroup.lasso.Node;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** How far the {@link Sequencer} has got through one part. */
final class PartCursor {
  final Part part;
  private final List<CandidateStep> taken = new ArrayList<>();
  private Node node;
  private List<Edge> edges = List.of();
  private List<List<Integer>> predecessors = List.of();

  /** Its steps are ordered among themselves from this one on, and all follow the barrier. */
  private int firstFree;

  private List<CandidateStep> barrier = List.of();

  /** Its steps since the barrier that no other follows. */
  private final Set<CandidateStep> latest = new LinkedHashSet<>();

  /** Other parts' steps since its last, which its later ones must wait for. */
  private final List<CandidateStep> observed = new ArrayList<>();

  PartCursor(Part part) {
    this.part = part;
    node = part.lasso.start();
  }

  /** A round starts only when all before it is done, so no order carries over. */
  void begin(Function<Lasso, List<Edge>> phase) {
    edges = phase.apply(part.lasso);
    predecessors = part.predecessors(edges);
    taken.clear();
    latest.clear();
    observed.clear();
    raiseBarrier();
  }

  Node node() {
    return isDone() ? node : next().from();
  }

  boolean isDone() {
    return taken.size() == edges.size();
  }

  Edge next() {
    return edges.get(taken.size());
  }

  /** Whether its next step can be had by doing these tasks. */
  boolean canShare(IntSet tasks) {
    return !isDone()
        && !next().tasks().isEmpty()
        && tasks.containsAll(next().tasks())
        && !next().banned().intersects(tasks);
  }

  /** Whether a later step of its own would do these tasks anyway. */
  boolean willCover(IntSet tasks) {
    for (int i = taken.size(); i < edges.size(); i++) {
      IntSet own = edges.get(i).tasks();
      if (own.containsAll(tasks) && !(i == taken.size() && own.size() == tasks.size())) {
        return true;
      }
    }
    return false;
  }

  /** A step with more tasks than the edge, or one under the part's rules, keeps its very place. */
  void take(CandidateStep step) {
    Edge edge = next();
    boolean fixed =
        step.demand.tasks().size() > edge.tasks().size() || !edge.from().rules().isEmpty();
    if (fixed || !observed.isEmpty()) {
      raiseBarrier();
    }
    List<CandidateStep> before =
        predecessors.get(taken.size()).stream()
            .filter(i -> i >= firstFree)
            .map(taken::get)
            .toList();
    (before.isEmpty() ? barrier : before).forEach(step::follow);
    before.forEach(latest::remove);
    latest.add(step);
    taken.add(step);
    node = edge.to();
    if (fixed) {
      raiseBarrier();
    }
  }

  void observe(CandidateStep step) {
    (latest.isEmpty() ? barrier : latest).forEach(step::follow);
    observed.add(step);
  }

  private void raiseBarrier() {
    if (taken.isEmpty() || !latest.isEmpty() || !observed.isEmpty()) {
      barrier = Stream.concat(latest.stream(), observed.stream()).toList();
    }
    firstFree = taken.size();
    latest.clear();
    observed.clear();
  }
}
