package dev.regroup.tableau;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.ltl.Formula;
import dev.regroup.ltl.FormulaParser;
import dev.regroup.ltl.RandomFormulas;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class AutomataTest {
  @Property(tries = 1500, seed = "1")
  void theAutomatonAcceptsExactlyWhatTheEvaluatorAccepts(@ForAll long seed) {
    Random random = new Random(seed);
    Formula formula = RandomFormulas.formula(random, 4);
    RandomFormulas.assertAgree(formula, Degeneralization.toBuchi(formula), formula, random, 15);
  }

  @Property(tries = 1500, seed = "2")
  void theConjunctsTogetherMeanWhatTheFormulaDoes(@ForAll long seed) {
    Random random = new Random(seed);
    Formula formula = RandomFormulas.formula(random, 3);
    assertSplitsFaithfully(formula, random);
    assertSplitsFaithfully(
        FormulaParser.parse("G F((" + formula + ") & F b & F(c & F a))"), random);
    assertSplitsFaithfully(
        FormulaParser.parse("F((" + formula + ") & F(a & F b & F !c) & F c)"), random);
  }

  @Test
  void independentTasksGetAnAutomatonEach() {
    Terms terms = new Terms(new Alphabet(RandomFormulas.ATOMS, List.of()), Set.of());
    List<Conjunct> conjuncts =
        Conjunct.split(terms, terms.of(FormulaParser.parse("F a & G(F b & F c)")));
    assertThat(conjuncts)
        .map(conjunct -> conjunct.describe(terms))
        .containsExactly("F a", "G F b", "G F c");
  }

  private static void assertSplitsFaithfully(Formula formula, Random random) {
    Terms terms = new Terms(new Alphabet(RandomFormulas.ATOMS, List.of()), Set.of());
    List<String> pieces =
        Conjunct.split(terms, terms.of(formula)).stream()
            .map(piece -> piece.describe(terms))
            .toList();
    if (pieces.stream().anyMatch(piece -> piece.endsWith("…"))) {
      return;
    }
    for (int i = 0; i < 5; i++) {
      RandomFormulas.Word word = RandomFormulas.word(random);
      boolean all = pieces.stream().allMatch(piece -> word.satisfies(FormulaParser.parse(piece)));
      assertThat(all)
          .as("%s as %s on %s", formula, pieces, word)
          .isEqualTo(word.satisfies(formula));
    }
  }
}
