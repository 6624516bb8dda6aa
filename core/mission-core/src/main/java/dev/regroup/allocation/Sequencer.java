package dev.regroup.allocation;

import dev.regroup.lasso.Cost;
import dev.regroup.lasso.Demand;
import dev.regroup.lasso.Edge;
import dev.regroup.lasso.Lasso;
import dev.regroup.lasso.Pricing;
import dev.regroup.tableau.Budget;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Interleaves the parts' steps so that none breaks another's temporary rule or negated task, and
 * none costs more than it did alone. Parts that need the same tasks share a step where they can.
 * Steps depend on each other only where some part cares about their order.
 */
final class Sequencer {
  private final CompiledMission compiled;
  private final Pricing pricing;
  private final Budget budget;
  private final boolean atAnyPrice;
  private final List<PartCursor> cursors = new ArrayList<>();
  private final Map<Integer, List<PartCursor>> wanting = new HashMap<>();
  private final Map<Integer, List<PartCursor>> watching = new HashMap<>();
  private final List<PartCursor> mindingAll = new ArrayList<>();
  private final TemporaryRules rules;
  private final List<CandidateStep> slots = new ArrayList<>();
  private final List<IntSet> moved = new ArrayList<>();
  private final Set<Part> stuck = new LinkedHashSet<>();
  private double penalty;
  private boolean inRound;

  /**
   * With {@code atAnyPrice}, a step may cost more than it did alone, or leave another part more to
   * do, if no other can go next.
   */
  Sequencer(
      CompiledMission compiled,
      Pricing pricing,
      Budget budget,
      List<Part> parts,
      boolean atAnyPrice) {
    this.compiled = compiled;
    this.pricing = pricing;
    this.budget = budget;
    this.atAnyPrice = atAnyPrice;
    parts.stream().filter(Part::isPlain).forEach(part -> cursors.add(new PartCursor(part)));
    parts.stream()
        .filter(part -> !part.isPlain())
        .forEach(part -> cursors.add(new PartCursor(part)));
    if (cursors.size() > 1) {
      cursors.forEach(this::enrol);
    }
    rules = new TemporaryRules(compiled, cursors);
  }

  private void enrol(PartCursor cursor) {
    cursor.part.wanted.forEach(
        task -> wanting.computeIfAbsent(task, unused -> new ArrayList<>()).add(cursor));
    cursor.part.watched.forEach(
        task -> watching.computeIfAbsent(task, unused -> new ArrayList<>()).add(cursor));
    if (cursor.part.mindsEveryStep()) {
      mindingAll.add(cursor);
    }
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
                slots, atFirst, penalty, IntSet.unionOf(moved, tasks -> tasks).size()))
        : Optional.empty();
  }

  Set<Part> stuck() {
    return stuck;
  }

  private boolean place(Function<Lasso, List<Edge>> phase) {
    cursors.forEach(cursor -> cursor.begin(phase));
    rules.forgetOrder();
    for (List<PartCursor> open = open(); !open.isEmpty(); open = open()) {
      if (!advanceAll(open)
          && !advanceOne(open, false)
          && !(atAnyPrice && advanceOne(open, true))) {
        stuck.clear();
        tryNext(open.get(0), false);
        return false;
      }
    }
    return true;
  }

  private List<PartCursor> open() {
    return cursors.stream().filter(cursor -> !cursor.isThrough()).toList();
  }

  private boolean advanceAll(List<PartCursor> open) {
    int before = slots.size();
    for (PartCursor cursor : open) {
      boolean going = true;
      while (going) {
        going = !cursor.isThrough() && !canRideLater(cursor) && tryNext(cursor, false);
      }
    }
    return slots.size() > before;
  }

  private boolean advanceOne(List<PartCursor> open, boolean anyPrice) {
    return open.stream().anyMatch(cursor -> tryNext(cursor, anyPrice));
  }

  private boolean canRideLater(PartCursor cursor) {
    IntSet tasks = cursor.next().tasks();
    List<PartCursor> others =
        tasks.isEmpty() ? List.of() : wanting.getOrDefault(tasks.get(0), List.of());
    budget.spend(others.size());
    return others.stream().anyMatch(other -> other != cursor && other.willCover(tasks));
  }

  private boolean tryNext(PartCursor leader, boolean anyPrice) {
    IntSet tasks = leader.next().tasks();
    budget.spend(16L + tasks.size());
    Set<PartCursor> riders = new LinkedHashSet<>(List.of(leader));
    if (!wanting.isEmpty()) {
      tasks.forEach(
          task ->
              wanting.getOrDefault(task, List.of()).stream()
                  .filter(other -> other.canRideOn(tasks))
                  .forEach(riders::add));
    }
    return tryTogether(leader, riders, anyPrice)
        || (riders.size() > 1 && tryTogether(leader, Set.of(leader), anyPrice));
  }

  private boolean tryTogether(PartCursor leader, Set<PartCursor> riders, boolean anyPrice) {
    Edge edge = leader.next();
    Set<PartCursor> witnesses = new LinkedHashSet<>(mindingAll);
    if (!watching.isEmpty()) {
      edge.tasks().forEach(task -> witnesses.addAll(watching.getOrDefault(task, List.of())));
    }
    witnesses.removeAll(riders);
    Map<PartCursor, Lasso> diverted = new LinkedHashMap<>();
    for (PartCursor witness : witnesses) {
      budget.spend(Budget.STORED);
      if (!witness.part.graph.tolerates(witness.node(), edge.tasks(), inRound)) {
        Optional<Lasso> onward =
            anyPrice && !inRound
                ? Consequences.of(edge.tasks(), witness, compiled, pricing, budget)
                : Optional.empty();
        if (onward.isEmpty()) {
          stuck.addAll(List.of(leader.part, witness.part));
          return false;
        }
        diverted.put(witness, onward.get());
      }
    }
    Demand demand = rules.demand(edge.tasks(), riders);
    Pricing.Price alone = pricing.price(edge.demand()).orElseThrow();
    Pricing.Price price =
        pricing.price(demand).filter(here -> anyPrice || isNoDearer(here, alone)).orElse(null);
    if (price == null) {
      blameRules(leader, alone);
      return false;
    }
    CandidateStep slot = rules.pass(demand, riders, inRound);
    riders.forEach(rider -> rider.take(slot));
    witnesses.removeAll(diverted.keySet());
    witnesses.forEach(witness -> witness.witness(slot));
    diverted.forEach((witness, onward) -> witness.divert(slot, onward));
    slots.add(slot);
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
