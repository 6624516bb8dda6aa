package dev.regroup.allocation;

import dev.regroup.lasso.Edge;
import dev.regroup.lasso.Lasso;
import dev.regroup.lasso.Node;
import dev.regroup.tableau.IntSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How far the {@link Sequencer} has got through one part. */
final class PartCursor {
  final Part part;
  private Lasso lasso;
  private Node node;
  private Deque<Edge> ahead = new ArrayDeque<>();
  private @Nullable CandidateStep last;

  /** Other parts' steps since its last, which its next must wait for. */
  private final List<CandidateStep> observed = new ArrayList<>();

  PartCursor(Part part) {
    this.part = part;
    lasso = part.lasso;
    node = lasso.start();
  }

  /** A round starts only when all before it is done, so no order carries over. */
  void begin(Function<Lasso, List<Edge>> phase) {
    ahead = new ArrayDeque<>(phase.apply(lasso));
    last = null;
    observed.clear();
  }

  Node node() {
    return node;
  }

  boolean isDone() {
    return ahead.isEmpty();
  }

  Edge next() {
    return ahead.element();
  }

  /** Whether its next step can be had by doing these tasks. */
  boolean canShare(IntSet tasks) {
    return !ahead.isEmpty()
        && !next().tasks().isEmpty()
        && tasks.containsAll(next().tasks())
        && !next().banned().intersects(tasks);
  }

  /** Whether a later step of its own would do these tasks anyway. */
  boolean willCover(IntSet tasks) {
    boolean first = true;
    for (Edge edge : ahead) {
      if (edge.tasks().containsAll(tasks) && !(first && edge.tasks().size() == tasks.size())) {
        return true;
      }
      first = false;
    }
    return false;
  }

  void take(CandidateStep step) {
    pass(step);
    node = ahead.remove().to();
  }

  /** Counts another part's step as its own, and goes on from there by a new way. */
  void divert(CandidateStep step, Lasso onward) {
    pass(step);
    lasso = onward;
    node = onward.start();
    ahead = new ArrayDeque<>(onward.prefix());
  }

  private void pass(CandidateStep step) {
    step.follow(last);
    observed.forEach(step::follow);
    observed.clear();
    last = step;
  }

  void observe(CandidateStep step) {
    step.follow(last);
    observed.add(step);
  }
}
