package dev.regroup.allocation;

import static java.util.Objects.requireNonNull;

import dev.regroup.automata.IntSet;
import dev.regroup.lasso.Demand;
import dev.regroup.matching.Staffing;
import dev.regroup.state.Member;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Orders robots' steps against the steps that change their rules, so that the rules are kept in
 * whatever order the rest takes place.
 */
final class Gating {
  private final Labour labour;
  private final Catalog catalog;
  private final Map<Slot, Quote> quotes;
  private final IntSet atFirst;

  /** The rules that come into force at some point. The others are only ever lifted. */
  private final IntSet imposed;

  /** {@code quotes} holds the slots in order. */
  Gating(Labour labour, Map<Slot, Quote> quotes, IntSet rulesInForce) {
    this.labour = labour;
    this.catalog = labour.catalog;
    this.quotes = quotes;
    atFirst = rulesInForce;
    List<String> names = new ArrayList<>();
    for (Slot slot : quotes.keySet()) {
      names.addAll(slot.rules.atInstant());
      names.addAll(slot.rules.imposed());
    }
    imposed = catalog.alphabet.numbers(names);
  }

  /** The robots whose way a later rule might shut. */
  List<Member> robotsUnderImposedRules() {
    return imposed.isEmpty()
        ? List.of()
        : labour.fleet.members().stream()
            .filter(member -> catalog.binding(member.robot()).intersects(imposed))
            .toList();
  }

  void addDependencies() {
    order(quotes.keySet().stream().filter(slot -> slot.due).toList());
    order(quotes.keySet().stream().filter(slot -> slot.repeats).toList());
  }

  private void order(List<Slot> phase) {
    Map<IntSet, Gates> gates = new LinkedHashMap<>();
    labour
        .fleet
        .members()
        .forEach(member -> gates.computeIfAbsent(catalog.binding(member.robot()), Gates::new));
    for (Slot slot : phase) {
      int[] robots = requireNonNull(quotes.get(slot)).robots();
      for (int i = 0; i < robots.length; i++) {
        if (robots[i] != Staffing.NOBODY) {
          Member member = labour.fleet.get(robots[i]);
          requireNonNull(gates.get(catalog.binding(member.robot())))
              .visit(slot, member, slot.demand.tasks().get(i));
        }
      }
      if (!slot.rules.isEmpty()) {
        IntSet changed = catalog.alphabet.numbers(slot.rules.mentioned());
        gates.values().stream()
            .filter(some -> some.binding.intersects(changed))
            .forEach(some -> some.pass(slot));
      }
    }
  }

  /** The steps so far that change the rules of the robots with one binding. */
  private final class Gates {
    final IntSet binding;
    private final boolean strict;
    private final List<Slot> passed = new ArrayList<>();
    private final List<Slot> visitsSince = new ArrayList<>();

    Gates(IntSet binding) {
      this.binding = binding;
      strict = binding.intersects(imposed);
    }

    void visit(Slot slot, Member member, int task) {
      if (strict) {
        slot.follow(last());
        visitsSince.add(slot);
      } else if (!passed.isEmpty() && !allowedAfter(List.of(), member, task)) {
        List<Slot> needed = new ArrayList<>(passed);
        for (int i = needed.size() - 1; i >= 0; i--) {
          Slot lift = needed.remove(i);
          if (!allowedAfter(needed, member, task)) {
            needed.add(i, lift);
          }
        }
        needed.forEach(slot::follow);
      }
    }

    void pass(Slot gate) {
      if (strict) {
        gate.follow(last());
        visitsSince.forEach(gate::follow);
        visitsSince.clear();
      }
      passed.add(gate);
    }

    private @Nullable Slot last() {
      return passed.isEmpty() ? null : passed.get(passed.size() - 1);
    }

    private boolean allowedAfter(List<Slot> lifts, Member member, int task) {
      IntSet rules = atFirst;
      for (Slot lift : lifts) {
        rules = rules.minus(catalog.alphabet.numbers(lift.rules.lifted()));
      }
      return labour.eligibility.allows(
          member, task, new Demand(IntSet.of(task), rules, rules.filter(catalog::keepsOut)));
    }
  }
}
