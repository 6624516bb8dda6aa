package dev.regroup.ltl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.tableau.Degeneralization;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ProgressionTest {
  @Property(tries = 3000, seed = "31")
  void whatIsLeftHoldsOnTheRestOfTheWordExactlyIfTheWholeHeld(@ForAll long seed) {
    Random random = new Random(seed);
    Formula formula = RandomFormulas.formula(random, 4);
    RandomFormulas.Word word = RandomFormulas.word(random);

    for (Specification whole : List.of(formula, Degeneralization.toBuchi(formula))) {
      Specification left = whole;
      for (Set<String> letter : word.prefix()) {
        left = Progression.after(left, letter::contains);
      }
      assertThat(Evaluator.holds(left, List.of(), word.loop()))
          .as("%s on %s", formula, word)
          .isEqualTo(word.satisfies(formula));
    }
  }

  @Property(tries = 3000, seed = "32")
  void whatIsLeftStopsGrowing(@ForAll long seed) {
    Random random = new Random(seed);
    Formula formula = RandomFormulas.formula(random, 4);
    List<Set<String>> round = RandomFormulas.word(random).loop();
    List<Specification> afterEachRound = new ArrayList<>(List.of(formula));

    while (Set.copyOf(afterEachRound).size() == afterEachRound.size()) {
      assertThat(afterEachRound.size())
          .as("rounds of %s until %s repeats", round, formula)
          .isLessThan(20);
      Specification left = afterEachRound.get(afterEachRound.size() - 1);
      for (Set<String> letter : round) {
        left = Progression.after(left, letter::contains);
      }
      afterEachRound.add(left);
    }
  }
}
