package dev.regroup.lasso;

import static java.util.Objects.requireNonNull;

import dev.regroup.tableau.Budget;
import dev.regroup.tableau.Goals;
import dev.regroup.tableau.IntSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds some way to satisfy a part whose graph is too large to search whole. It goes depth first,
 * and tries only the steps that bring an eventuality nearer, one set of tasks at a time. It repeats
 * the end of its path as soon as that satisfies the part, which a patrol does after one round.
 *
 * <p>It is sound and not complete. Where it need not turn back, it takes O(steps × eventualities ×
 * obligations).
 */
final class GuidedSearch {
  private static final int MOST_ROUNDS = 6;
  private static final int MOST_REMEDIES = 8;

  /** A path, by its last edge, with all its tasks. */
  private record Trail(
      Node node, IntSet done, Cost cost, @Nullable Trail before, @Nullable Edge edge) {}

  private record Visit(Node node, IntSet done) {}

  private record Option(IntSet tasks, boolean recurs, boolean stale, Pricing.Price price) {}

  /** Work that can end comes first, so that none of it is caught in the cycle. */
  private static final Comparator<Option> MOST_PROMISING =
      Comparator.comparing(Option::recurs)
          .thenComparing(Option::stale)
          .thenComparingDouble(option -> option.price().penalty())
          .thenComparingInt(option -> option.price().moved().size())
          .thenComparingDouble(option -> option.price().travel());

  private static final Comparator<Edge> LEAST_OWING =
      Comparator.comparingInt((Edge edge) -> edge.postponed().size())
          .thenComparingInt(edge -> edge.to().rules().size() + edge.instant().size())
          .thenComparingInt(edge -> edge.to().state().size());

  private final PartGraph graph;
  private final Pricing pricing;
  private final Goals goals;
  private final @Nullable IntSet payable;

  /**
   * {@code payable} holds the only tasks that may cost anything, and each but once; null for any.
   */
  GuidedSearch(PartGraph graph, PartSetting setting, @Nullable IntSet payable) {
    this.graph = graph;
    this.payable = payable;
    pricing = setting.pricing();
    goals = new Goals(setting.terms());
  }

  Optional<Lasso> from(Node start) {
    Set<Visit> seen = new HashSet<>();
    Deque<Iterator<Trail>> choices = new ArrayDeque<>();
    choices.push(List.of(new Trail(start, IntSet.EMPTY, Cost.ZERO, null, null)).iterator());
    while (!choices.isEmpty()) {
      if (!choices.element().hasNext()) {
        choices.pop();
        continue;
      }
      Trail trail = choices.element().next();
      graph.budget().spend(Budget.STORED + trail.node().state().size() + trail.done().size() / 4);
      List<Goals.Goal> pending = goals.of(trail.node().state());
      Optional<Lasso> lasso =
          ending(start, trail, pending).or(() -> repeating(start, trail, pending));
      if (lasso.isPresent()) {
        return lasso;
      } else if (seen.add(new Visit(trail.node(), trail.done()))) {
        choices.push(onward(trail, pending));
      }
    }
    return Optional.empty();
  }

  /** A rule is imposed as late as can be, and steps are joined only where they must be. */
  private Iterator<Trail> onward(Trail trail, List<Goals.Goal> pending) {
    Node node = trail.node();
    List<IntSet> options = options(trail, pending);
    Stream<List<Edge>> free =
        options.stream().map(tasks -> edges(node, tasks)).filter(edges -> !imposes(edges));
    Stream<List<Edge>> imposing =
        options.stream().map(tasks -> edges(node, tasks)).filter(GuidedSearch::imposes);
    Stream<List<Edge>> joined = options.stream().map(tasks -> remedied(node, tasks));
    return Stream.concat(Stream.concat(free, imposing), joined)
        .flatMap(List::stream)
        .flatMap(edge -> extend(trail, edge).stream())
        .iterator();
  }

  private List<IntSet> options(Trail trail, List<Goals.Goal> pending) {
    List<Option> options = new ArrayList<>();
    for (Goals.Goal goal : pending) {
      for (IntSet tasks : goal.ways()) {
        graph.budget().spend(8);
        pricing
            .price(new Demand(tasks, IntSet.EMPTY, IntSet.EMPTY))
            .ifPresent(
                price ->
                    options.add(
                        new Option(tasks, goal.recurs(), trail.done().containsAll(tasks), price)));
      }
    }
    options.sort(MOST_PROMISING);
    Set<IntSet> tried = new LinkedHashSet<>();
    boolean joined = false;
    for (Option option : options) {
      if (!joined && option.price().penalty() > 0) {
        joined = true;
        allWaivedLike(option, options).ifPresent(tried::add);
      }
      tried.add(option.tasks());
    }
    tried.add(IntSet.EMPTY);
    return List.copyOf(tried);
  }

  /** Steps that waive anyway may as well be one, since each might call for a further one. */
  private Optional<IntSet> allWaivedLike(Option first, List<Option> options) {
    List<Option> waiving =
        options.stream()
            .filter(
                option ->
                    option.recurs() == first.recurs()
                        && !option.stale()
                        && option.price().penalty() > 0)
            .toList();
    IntSet all = IntSet.unionOf(waiving, Option::tasks);
    double apart = waiving.stream().mapToDouble(option -> option.price().penalty()).sum();
    return pricing
        .price(new Demand(all, IntSet.EMPTY, IntSet.EMPTY))
        .filter(price -> waiving.size() > 1 && Cost.comparePenalties(price.penalty(), apart) <= 0)
        .map(price -> all);
  }

  private List<Edge> edges(Node node, IntSet tasks) {
    List<Edge> edges = graph.leaving(node, tasks);
    edges.sort(LEAST_OWING);
    return edges;
  }

  private static boolean imposes(List<Edge> edges) {
    return !edges.isEmpty() && !edges.get(0).from().rules().containsAll(edges.get(0).to().rules());
  }

  private List<Edge> remedied(Node node, IntSet tasks) {
    Deque<IntSet> open = new ArrayDeque<>(graph.remedies(node, tasks));
    List<Edge> edges = new ArrayList<>();
    while (!open.isEmpty() && edges.size() < MOST_REMEDIES) {
      IntSet larger = open.pop();
      graph.budget().spend(Budget.STORED);
      edges.addAll(edges(node, larger));
      graph.remedies(node, larger).forEach(open::push);
    }
    return edges;
  }

  private Optional<Trail> extend(Trail trail, Edge edge) {
    return pricing
        .price(edge.demand())
        .filter(
            price ->
                payable == null
                    || isUnavoidable(price, edge.tasks().intersection(payable).minus(trail.done())))
        .map(
            price ->
                new Trail(
                    edge.to(),
                    trail.done().union(edge.tasks()),
                    trail.cost().plus(edge).plus(price),
                    trail,
                    edge));
  }

  private boolean isUnavoidable(Pricing.Price price, IntSet tasks) {
    return price.penalty() == 0
        || Cost.comparePenalties(price.penalty(), pricing.leastPenalty(tasks)) <= 0;
  }

  private Optional<Lasso> ending(Node start, Trail trail, List<Goals.Goal> pending) {
    return areWithin(pending, IntSet.EMPTY) && graph.rests(trail.node())
        ? Optional.of(new Lasso(start, edgesOf(trail), trail.node(), List.of(), trail.cost(), 0))
        : Optional.empty();
  }

  /** Tries the shortest cycle first. With no eventuality that recurs, only a true loop is one. */
  private Optional<Lasso> repeating(Node start, Trail trail, List<Goals.Goal> pending) {
    if (!areWithin(pending, trail.done())) {
      return Optional.empty();
    }
    boolean endless = pending.stream().anyMatch(Goals.Goal::recurs);
    List<Edge> path = edgesOf(trail);
    IntSet tasks = IntSet.EMPTY;
    for (int first = path.size() - 1; first >= 0; first--) {
      Node home = path.get(first).from();
      tasks = tasks.union(path.get(first).tasks());
      graph.budget().spend(tasks.size());
      if (home.rules().equals(trail.node().rules())
          && home.sides().equals(trail.node().sides())
          && (endless || home.state().equals(trail.node().state()))
          && areWithin(pending, tasks)) {
        List<Edge> cycle = everyRound(path.subList(first, path.size()));
        if (!cycle.isEmpty()) {
          return Optional.of(
              new Lasso(
                  start, path.subList(0, first), cycle.get(0).from(), cycle, trail.cost(), 0));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Runs the round again until its states repeat. Each node of the result owes what any round does.
   * Empty if the run dies, or puts an eventuality off for ever.
   */
  private List<Edge> everyRound(List<Edge> round) {
    IntSet[] owed = round.stream().map(edge -> edge.from().state()).toArray(IntSet[]::new);
    IntSet state = round.get(round.size() - 1).to().state();
    for (int tries = 0; tries < MOST_ROUNDS; tries++) {
      IntSet atStart = state;
      IntSet neverFulfilled = null;
      for (int i = 0; i < owed.length; i++) {
        Edge again = again(round.get(i), state).orElse(null);
        if (again == null) {
          return List.of();
        }
        owed[i] = owed[i].union(state);
        neverFulfilled =
            neverFulfilled == null
                ? again.postponed()
                : neverFulfilled.intersection(again.postponed());
        state = again.to().state();
      }
      if (state.equals(atStart)) {
        return requireNonNull(neverFulfilled).isEmpty() ? owing(round, owed) : List.of();
      }
    }
    return List.of();
  }

  private Optional<Edge> again(Edge first, IntSet state) {
    return edges(first.from().owing(state), first.tasks()).stream()
        .filter(
            edge ->
                first.demand().rules().containsAll(edge.instant())
                    && first.to().rules().containsAll(edge.to().rules()))
        .findFirst();
  }

  private static List<Edge> owing(List<Edge> round, IntSet[] owed) {
    List<Edge> edges = new ArrayList<>();
    for (Edge edge : round) {
      Node from = edge.from().owing(owed[edges.size()]);
      Node to = edge.to().owing(owed[(edges.size() + 1) % owed.length]);
      edges.add(
          new Edge(
              from,
              to,
              edge.tasks(),
              edge.banned(),
              edge.instant(),
              edge.sides(),
              edge.postponed(),
              false));
    }
    return edges;
  }

  private static boolean areWithin(List<Goals.Goal> pending, IntSet tasks) {
    return pending.stream().allMatch(goal -> goal.ways().stream().anyMatch(tasks::containsAll));
  }

  private static List<Edge> edgesOf(Trail last) {
    List<Edge> edges = new ArrayList<>();
    for (Trail trail = last; trail.before() != null; trail = requireNonNull(trail.before())) {
      edges.add(requireNonNull(trail.edge()));
    }
    Collections.reverse(edges);
    return edges;
  }
}
