package dev.regroup.lasso;

import dev.regroup.tableau.AcceptingComponents;
import dev.regroup.tableau.Budget;
import dev.regroup.tableau.IntSet;
import dev.regroup.tableau.Tableau;
import dev.regroup.tableau.Terms;
import dev.regroup.tableau.Transition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;

/** A part's automaton as legs and steps alternate, built on demand. */
public final class PartGraph {
  private final Terms terms;
  private final IntPredicate keepsOut;
  private final IntSet unusable;
  private final Budget budget;
  private final Tableau steps;
  private final Tableau legs;
  private final Map<Node, List<Edge>> edges = new HashMap<>();
  private final Map<IntSet, Tableau> idling = new HashMap<>();

  /** No edge puts one of the {@code unusable} rules in force. */
  public PartGraph(Terms terms, IntPredicate keepsOut, IntSet unusable, Budget budget) {
    this.terms = terms;
    this.keepsOut = keepsOut;
    this.unusable = unusable;
    this.budget = budget;
    steps = Tableau.forSteps(terms, budget);
    legs = Tableau.forLegs(terms, budget);
  }

  /** The ways to read the current leg, in which the given rules are already broken. */
  public List<Node> starts(List<IntSet> states, IntSet broken) {
    Set<Node> starts = new LinkedHashSet<>();
    for (IntSet state : states) {
      for (Transition leg : legs.leaving(state)) {
        if (!leg.required().intersects(broken) && !leg.required().intersects(unusable)) {
          starts.add(new Node(leg.next(), leg.required(), leg.required().filter(keepsOut)));
        }
      }
    }
    return List.copyOf(starts);
  }

  List<Edge> leaving(Node node) {
    List<Edge> found = edges.get(node);
    if (found == null) {
      found = new ArrayList<>();
      for (Transition step : steps.leaving(node.state())) {
        IntSet tasks = step.required().filter(terms.alphabet()::isTask);
        IntSet rules = step.required().filter(terms.alphabet()::isRule);
        for (Transition leg : legs.leaving(step.next())) {
          budget.spend(Budget.STORED + tasks.size());
          // A robot cannot jump: it is outside at the instant before a leg that keeps it out.
          IntSet instant = rules.union(leg.required().filter(keepsOut));
          if (!instant.intersects(unusable)) {
            IntSet unbroken = node.unbroken().intersection(leg.required());
            Node to = new Node(leg.next(), leg.required(), unbroken);
            IntSet postponed = step.postponed().intersection(leg.postponed());
            found.add(new Edge(node, to, tasks, step.banned(), instant, postponed, false));
          }
        }
      }
      edges.put(node, found);
    }
    return found;
  }

  /** The silent edge that takes on one more obligation, which can only narrow what is accepted. */
  Edge strengthening(Node node, int obligation) {
    IntSet state = steps.reduce(node.state().union(IntSet.of(obligation)));
    Node to = new Node(state, node.rules(), node.unbroken());
    return new Edge(node, to, IntSet.EMPTY, IntSet.EMPTY, IntSet.EMPTY, IntSet.EMPTY, true);
  }

  /** Whether two smaller steps have the same effect. They never cost more, so it needs no price. */
  boolean splits(Edge whole) {
    if (whole.tasks().size() < 2) {
      return false;
    }
    IntSet rules = whole.demand().rules();
    for (Edge first : leaving(whole.from())) {
      budget.spend(1);
      int rest = whole.tasks().size() - first.tasks().size();
      if (rest > 0
          && !first.tasks().isEmpty()
          && whole.tasks().containsAll(first.tasks())
          && rules.containsAll(first.demand().rules())) {
        List<Edge> onward = leaving(first.to());
        budget.spend(onward.size());
        for (Edge second : onward) {
          if (second.tasks().size() == rest
              && second.to().equals(whole.to())
              && second.tasks().equals(whole.tasks().minus(first.tasks()))
              && rules.containsAll(second.demand().rules())
              && whole
                  .postponed()
                  .containsAll(first.postponed().intersection(second.postponed()))) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Whether the part is satisfied if nothing more happens and the leg's rules stay in force. */
  boolean rests(Node node) {
    if (node.state().isEmpty()) {
      return true;
    }
    Tableau idle =
        idling.computeIfAbsent(
            node.rules(), rules -> Tableau.forLetter(terms, rules::contains, budget));
    return AcceptingComponents.reachableFrom(node.state(), idle);
  }

  /**
   * Whether another part's step can fall in this leg and leave the part owing no more than before.
   *
   * @param forEver whether that may happen in every round, so that it must put nothing off
   */
  public boolean tolerates(Node node, IntSet tasks, boolean forEver) {
    Tableau leg = Tableau.forLetter(terms, node.rules()::contains, Budget.unlimited());
    for (Transition first : foreignStep(node, tasks)) {
      for (Transition second : leg.leaving(first.next())) {
        if (node.state().containsAll(second.next())
            && !(forEver && first.postponed().intersects(second.postponed()))) {
          return true;
        }
      }
    }
    return false;
  }

  /** What the part may owe after another part's step. */
  public List<IntSet> statesAfter(Node node, IntSet tasks) {
    return foreignStep(node, tasks).stream().map(Transition::next).toList();
  }

  private List<Transition> foreignStep(Node node, IntSet tasks) {
    return Tableau.forLetter(
            terms, atom -> tasks.contains(atom) || node.rules().contains(atom), Budget.unlimited())
        .leaving(node.state());
  }

  /** Frees what a search has built, where many parts are held at once. */
  public void forgetEdges() {
    edges.clear();
    idling.clear();
    steps.forget();
    legs.forget();
  }

  Budget budget() {
    return budget;
  }
}
