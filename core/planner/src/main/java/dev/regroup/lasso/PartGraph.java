package dev.regroup.lasso;

import dev.regroup.geometry.Point;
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

/** A part's automaton as legs and steps alternate, built on demand. */
final class PartGraph {
  private final PartSetting setting;
  private final Terms terms;
  private final IntSet watched;
  private final List<IntSet> extraRules;
  private final Budget budget;
  private final Tableau steps;
  private final Tableau legs;
  private final Map<Node, List<Edge>> edges = new HashMap<>();
  private final Map<IntSet, Tableau> byTasks = new HashMap<>();
  private final Map<IntSet, Tableau> idling = new HashMap<>();

  PartGraph(PartSetting setting, IntSet watched, Budget budget) {
    this(setting, watched, List.of(IntSet.EMPTY), budget);
  }

  private PartGraph(PartSetting setting, IntSet watched, List<IntSet> extraRules, Budget budget) {
    this.setting = setting;
    this.watched = watched;
    this.extraRules = extraRules;
    this.budget = budget;
    terms = setting.terms();
    steps = Tableau.forSteps(terms, budget);
    legs = Tableau.forLegs(terms, budget);
  }

  /** The graph in which any leg may also keep some of these rules, though it need not. */
  PartGraph keepingAnyOf(IntSet rules) {
    List<IntSet> subsets = new ArrayList<>(List.of(IntSet.EMPTY));
    for (int rule : rules.toArray()) {
      budget.spend((long) Budget.STORED * subsets.size());
      List.copyOf(subsets).forEach(subset -> subsets.add(subset.union(IntSet.of(rule))));
    }
    return new PartGraph(setting, watched, subsets, budget);
  }

  /** The ways to read the current leg. */
  List<Node> starts(List<IntSet> states) {
    Set<Node> starts = new LinkedHashSet<>();
    Sides sides = setting.sides();
    for (IntSet state : states) {
      for (Transition leg : legsFrom(state)) {
        IntSet rules = leg.required();
        if (!rules.intersects(setting.broken()) && !rules.intersects(setting.unusable())) {
          starts.add(
              sides == null
                  ? new Node(leg.next(), rules, rules.filter(setting.keepsOut()), Map.of())
                  : new Node(leg.next(), rules, IntSet.EMPTY, sides.now(rules)));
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
        addEdges(
            node, step.required().filter(terms.alphabet()::isTask), step.banned(), step, found);
      }
      edges.put(node, found);
    }
    return found;
  }

  /** The edges with just these tasks, which takes no time in the other tasks' combinations. */
  List<Edge> leaving(Node node, IntSet tasks) {
    List<Edge> found = new ArrayList<>();
    for (Transition step : forStep(tasks).leaving(node.state())) {
      addEdges(node, tasks, watched.minus(tasks), step, found);
    }
    return found;
  }

  /** Larger sets of tasks to try, where these have no edge. */
  List<IntSet> remedies(Node node, IntSet tasks) {
    return forStep(tasks).remedies(node.state(), tasks);
  }

  private Tableau forStep(IntSet tasks) {
    return byTasks.computeIfAbsent(tasks, unused -> Tableau.forStep(terms, tasks, budget));
  }

  private void addEdges(Node node, IntSet tasks, IntSet banned, Transition step, List<Edge> found) {
    IntSet rules = step.required().filter(terms.alphabet()::isRule);
    Sides sides = setting.sides();
    for (Transition leg : legsFrom(step.next())) {
      budget.spend(Budget.STORED + tasks.size());
      // A robot cannot jump: it is outside at the instant before a leg that keeps it out.
      IntSet instant = rules.union(leg.required().filter(setting.keepsOut()));
      if (instant.intersects(setting.unusable())) {
        continue;
      }
      IntSet unbroken = node.unbroken().intersection(leg.required());
      IntSet postponed = step.postponed().intersection(leg.postponed());
      for (Map<Integer, Point> at :
          sides == null
              ? List.of(node.sides())
              : sides.choices(node.sides(), node.rules(), instant, budget)) {
        Node to =
            new Node(
                leg.next(),
                leg.required(),
                unbroken,
                sides == null ? at : sides.under(at, leg.required()));
        found.add(new Edge(node, to, tasks, banned, instant, at, postponed, false));
      }
    }
  }

  private List<Transition> legsFrom(IntSet state) {
    List<Transition> least = legs.leaving(state);
    return extraRules.size() == 1
        ? least
        : least.stream()
            .flatMap(
                leg ->
                    extraRules.stream()
                        .map(
                            more ->
                                new Transition(
                                    leg.required().union(more),
                                    leg.banned(),
                                    leg.next(),
                                    leg.postponed())))
            .distinct()
            .toList();
  }

  /**
   * The silent edges that take on one more obligation, or count the rules in force as unbroken.
   * Each can only narrow what is accepted.
   */
  List<Edge> strengthenings(Node node, IntSet obligations) {
    List<Edge> found = new ArrayList<>();
    obligations
        .minus(node.state())
        .forEach(
            id ->
                found.add(
                    Edge.silent(
                        node, node.owing(steps.reduce(node.state().union(IntSet.of(id)))))));
    if (setting.sides() == null) {
      node.rules()
          .filter(setting.keepsOut())
          .minus(node.unbroken())
          .forEach(
              rule ->
                  found.add(
                      Edge.silent(
                          node,
                          new Node(
                              node.state(),
                              node.rules(),
                              node.unbroken().union(IntSet.of(rule)),
                              node.sides()))));
    }
    return found;
  }

  /** Whether two smaller steps have the same effect. They never cost more, so it needs no price. */
  boolean splits(Edge whole) {
    if (whole.tasks().size() < 2 || !whole.sides().isEmpty()) {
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

  Budget budget() {
    return budget;
  }
}
