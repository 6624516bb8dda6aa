package dev.regroup.lasso;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.ltl.Evaluator;
import dev.regroup.ltl.Formula;
import dev.regroup.ltl.FormulaParser;
import dev.regroup.tableau.Alphabet;
import dev.regroup.tableau.Budget;
import dev.regroup.tableau.Conjunct;
import dev.regroup.tableau.Independence;
import dev.regroup.tableau.IntSet;
import dev.regroup.tableau.NecessaryTasks;
import dev.regroup.tableau.Terms;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** On formulas that are small enough for the exact search to judge the guided one. */
class GuidedSearchTest {
  private static final List<String> TASKS = List.of("a", "b", "c", "d");
  private static final List<String> SHAPES =
      List.of(
          "F T",
          "G F T",
          "F(T & F T)",
          "!T U T",
          "G(T -> F T)",
          "G(T -> X(!T U T))",
          "G(T -> X(!T W T))",
          "G(T <-> X X T)",
          "G(T -> T)",
          "F(T & X X T)",
          "(F T & F T) | F T",
          "F(T & X G !T)",
          "F(T | T & T)");

  @Property(tries = 400, seed = "3")
  void itsWayHoldsInAnyOrderThatItAllowsAndNoWayBeatsTheBound(@ForAll long seed) {
    Random random = new Random(seed);
    String text =
        Stream.generate(() -> "(" + SHAPES.get(random.nextInt(SHAPES.size())) + ")")
            .limit(2 + random.nextInt(3))
            .collect(Collectors.joining(" & "));
    Formula formula =
        FormulaParser.parse(
            Pattern.compile("T")
                .matcher(text)
                .replaceAll(any -> TASKS.get(random.nextInt(TASKS.size()))));
    Terms terms = new Terms(new Alphabet(TASKS, List.of()), Set.of());
    IntSet state = IntSet.unionOf(Conjunct.split(terms, formula), Conjunct::start);
    boolean counts = Conjunct.split(terms, formula).stream().anyMatch(Conjunct::countsLetters);
    Pricing pricing =
        demand ->
            Optional.of(
                new Pricing.Price(
                    IntStream.of(demand.tasks().toArray()).sum(), IntSet.EMPTY, true, 0));
    PartSetting setting =
        new PartSetting(terms, rule -> false, IntSet.EMPTY, IntSet.EMPTY, pricing, null);
    PartGraph graph = new PartGraph(setting, IntSet.of(0, 1, 2, 3), Budget.unlimited());

    for (Node start : graph.starts(List.of(state))) {
      new GuidedSearch(graph, setting, null)
          .from(start)
          .ifPresent(
              lasso -> {
                List<Set<String>> loop = word(terms, counts, lasso.cycle(), random);
                loop.addAll(word(terms, counts, lasso.cycle(), random));
                assertThat(
                        Evaluator.holds(
                            formula,
                            word(terms, counts, lasso.prefix(), random),
                            loop.isEmpty() ? List.of(Set.of()) : loop))
                    .as("%s", formula)
                    .isTrue();
                assertThat(pricing.leastPenalty(NecessaryTasks.of(terms, start.state())))
                    .as("%s", formula)
                    .isLessThanOrEqualTo(lasso.cost().penalty());
              });
    }
    LassoSearch.cheapest(graph, pricing, List.of(state), true)
        .ifPresent(
            exact ->
                assertThat(pricing.leastPenalty(NecessaryTasks.of(terms, state)))
                    .as("%s", formula)
                    .isLessThanOrEqualTo(exact.cost().penalty()));
  }

  private static List<Set<String>> word(
      Terms terms, boolean counts, List<Edge> steps, Random random) {
    List<List<Integer>> predecessors =
        Independence.predecessors(
            terms,
            counts,
            steps.stream().map(edge -> edge.from().state()).toList(),
            steps.stream().map(Edge::tasks).toList());
    List<Set<String>> word = new ArrayList<>();
    Set<Integer> done = new HashSet<>();
    while (done.size() < steps.size()) {
      int step = random.nextInt(steps.size());
      if (done.containsAll(predecessors.get(step)) && done.add(step)) {
        word.addAll(List.of(Set.of(), Set.copyOf(terms.alphabet().names(steps.get(step).tasks()))));
      }
    }
    return word;
  }
}
