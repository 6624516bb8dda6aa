package dev.regroup.steps;

import dev.regroup.compilation.CompiledMission;
import dev.regroup.lasso.Cost;
import dev.regroup.lasso.Demand;
import dev.regroup.lasso.Edge;
import dev.regroup.lasso.Lasso;
import dev.regroup.lasso.Pricing;
import dev.regroup.tableau.Budget;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Interleaves the parts' steps greedily, prefixes first and then cycles. A part's next step is
 * placed when every part that observes it puts up with it, and the rules in force make it no dearer
 * than it was alone. Parts that need the same tasks share the step. Steps depend on each other only
 * where some part cares about their order.
 *
 * <p>Each part must have its cheapest lasso. The result is sound, but a merge may exist where none
 * is found, and {@link ClusterSolver} then joins the parts. It takes O(steps × parts) tries, and
 * one for each step if no part is in another's way. The paper has no such phase, since it builds
 * one automaton.
 */
final class Sequencer {

  private final Pricing pricing;
  private final Budget budget;
  private final boolean atAnyPrice;
  private final List<PartCursor> cursors = new ArrayList<>();
  private final PartsByTask concerned;
  private final TemporaryRules rules;
  private final List<CandidateStep> steps = new ArrayList<>();
  private final List<IntSet> moved = new ArrayList<>();
  private final Set<Part> stuck = new LinkedHashSet<>();
  private double penalty;
  private boolean inRound;

  /** With {@code atAnyPrice}, a step may cost more than it did alone, if no other can go next. */
  Sequencer(
      CompiledMission compiled,
      Pricing pricing,
      Budget budget,
      List<Part> parts,
      boolean atAnyPrice) {

    this.pricing = pricing;
    this.budget = budget;
    this.atAnyPrice = atAnyPrice;
    parts.stream().filter(Part::isPlain).forEach(part -> cursors.add(new PartCursor(part)));
    parts.stream()
        .filter(part -> !part.isPlain())
        .forEach(part -> cursors.add(new PartCursor(part)));
    concerned = new PartsByTask(cursors);
    rules = new TemporaryRules(compiled, cursors);
  }

  /** Empty if the parts in {@link #stuck} are in each other's way. */
  Optional<CandidatePlan> merge() {
    IntSet atFirst = rules.inForce();
    if (!place(Lasso::prefix)) {
      return Optional.empty();
    }
    inRound = true;
    return place(Lasso::cycle)
        ? Optional.of(
            new CandidatePlan(
                steps, atFirst, penalty, IntSet.unionOf(moved, tasks -> tasks).size()))
        : Optional.empty();
  }

  Set<Part> stuck() {
    return stuck;
  }

  /** Places every part's prefix, or every part's cycle. */
  private boolean place(Function<Lasso, List<Edge>> phase) {
    cursors.forEach(cursor -> cursor.begin(phase));
    rules.forgetOrder();
    for (List<PartCursor> open = open(); !open.isEmpty(); open = open()) {
      boolean advanced =
          advanceAll(open) || advanceOne(open, false) || (atAnyPrice && advanceOne(open, true));
      if (!advanced) {
        // One more try, so that only the parts in the way of one step are named.
        stuck.clear();
        tryNext(open.get(0), false);
        return false;
      }
    }
    return true;
  }

  private List<PartCursor> open() {
    return cursors.stream().filter(cursor -> !cursor.isDone()).toList();
  }

  /** Takes each part as far as it goes, short of a step that another part will do for it. */
  private boolean advanceAll(List<PartCursor> open) {
    int before = steps.size();
    for (PartCursor cursor : open) {
      boolean going = true;
      while (going) {
        going = !cursor.isDone() && !isDoneLaterAnyway(cursor) && tryNext(cursor, false);
      }
    }
    return steps.size() > before;
  }

  private boolean advanceOne(List<PartCursor> open, boolean anyPrice) {
    return open.stream().anyMatch(cursor -> tryNext(cursor, anyPrice));
  }

  private boolean isDoneLaterAnyway(PartCursor cursor) {
    IntSet tasks = cursor.next().tasks();
    List<PartCursor> others = tasks.isEmpty() ? List.of() : concerned.wanting(tasks.get(0));
    budget.spend(others.size());
    return others.stream().anyMatch(other -> other != cursor && other.willCover(tasks));
  }

  /** Places the leader's next step, shared if it can be and else alone. */
  private boolean tryNext(PartCursor leader, boolean anyPrice) {
    budget.spend(16L + leader.next().tasks().size());
    Set<PartCursor> sharing = concerned.sharing(leader);
    return tryTogether(leader, sharing, anyPrice)
        || (sharing.size() > 1 && tryTogether(leader, Set.of(leader), anyPrice));
  }

  private boolean tryTogether(PartCursor leader, Set<PartCursor> sharing, boolean anyPrice) {
    Edge edge = leader.next();
    Set<PartCursor> observers = concerned.observing(edge.tasks());
    observers.removeAll(sharing);

    for (PartCursor observer : observers) {
      budget.spend(Budget.STORED);
      if (!observer.part.tolerates(observer.node(), edge.tasks(), inRound)) {
        stuck.addAll(List.of(leader.part, observer.part));
        return false;
      }
    }
    Demand demand = edge.sides().isEmpty() ? rules.demand(edge.tasks(), sharing) : edge.demand();
    Pricing.Price alone = pricing.price(edge.demand()).orElseThrow();
    Pricing.Price price =
        pricing.price(demand).filter(here -> anyPrice || isNoDearer(here, alone)).orElse(null);
    if (price == null) {
      blameRules(leader, alone);
      return false;
    }
    CandidateStep step = rules.pass(demand, sharing, inRound);
    sharing.forEach(sharer -> sharer.take(step));

    observers.forEach(observer -> observer.observe(step));

    steps.add(step);
    penalty += price.penalty();
    moved.add(price.moved());
    return true;
  }

  /**
   * Names the part whose rules alone make the step dearer, or else all that have rules in force.
   */
  private void blameRules(PartCursor leader, Pricing.Price alone) {
    if (!stuck.isEmpty()) {
      return;
    }
    Demand own = leader.next().demand();
    List<PartCursor> ruling =
        cursors.stream()
            .filter(other -> other != leader && !other.node().rules().isEmpty())
            .toList();
    budget.spend(cursors.size());
    stuck.add(leader.part);
    for (PartCursor other : ruling) {
      Demand both =
          new Demand(
              own.tasks(),
              own.rules().union(other.node().rules()),
              own.unbroken().union(other.node().unbroken()));
      if (pricing.price(both).filter(price -> isNoDearer(price, alone)).isEmpty()) {
        stuck.add(other.part);
        return;
      }
    }
    ruling.forEach(other -> stuck.add(other.part));
  }

  private static boolean isNoDearer(Pricing.Price price, Pricing.Price other) {
    return Cost.comparePenalties(price.penalty(), other.penalty()) <= 0
        && price.moved().size() <= other.moved().size();
  }
}
