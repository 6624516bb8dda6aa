package dev.regroup.ltl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluatorTest {
  /** Each word is its letters, with "-" for an empty one. */
  @ParameterizedTest
  @CsvSource({
    "F a, - a, -, true",
    "G F a, a a, -, false",
    "G F a, -, - a, true",
    "F G a, a, a -, false",
    "a U b, a a b, -, true",
    "a U b, a - b, -, false",
    "a U b, a, a, false",
    "a W b, a, a, true",
    "a R b, b ab, -, true",
    "a R b, b a, -, false",
    "G(a -> X b), -, b a, true",
    "G(a -> X b), -, - b a, false",
    "G(a -> F b), a, b - a, true",
  })
  void followsTheSemantics(String formula, String prefix, String loop, boolean holds) {
    assertThat(Evaluator.holds(FormulaParser.parse(formula), letters(prefix), letters(loop)))
        .isEqualTo(holds);
  }

  private static List<Set<String>> letters(String word) {
    return Stream.of(word.split(" ")).map(letter -> Set.of(letter.split(""))).toList();
  }
}
