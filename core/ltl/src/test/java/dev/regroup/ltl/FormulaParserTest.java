package dev.regroup.ltl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          !a U b & F c;            (!a U b) & F c
          a U b R c W d;           a U (b R (c W d))
          a | b & c | d;           a | (b & c) | d
          a & b | c -> d <-> e;    ((a & b) | c) -> (d <-> e)
          GFa&XX!b;                G F a & X X !b
          []<>a && <>b || false;   (G F a & F b) | false
          □(a → ○¬b) ∧ ◇c ∨ true;  (G (a -> X !b) & F c) | true
          F aUb;                   F aUb
          a V b M c & d;           (a R !(!b W !c)) & d
          F(öffne_1 & _x);         F (öffne_1 & _x)
          """)
  void bindsAsDocumented(String text, String bracketed) {
    Formula formula = FormulaParser.parse(text);
    assertThat(formula).hasToString(bracketed).isEqualTo(FormulaParser.parse(bracketed));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          F (a & b;    2; never closed
          F a);        3; closes nothing
          F a &;       5; ends where
          F a and F b; 4; did you mean &?
          F Take;      2; lower-case
          a F b;       2; expected an operator
          """)
  void pointsAtTheFault(String text, int offset, String cause) {
    assertThatThrownBy(() -> FormulaParser.parse(text))
        .hasMessageContaining(cause)
        .isInstanceOfSatisfying(
            SyntaxException.class, e -> assertThat(e.offset()).isEqualTo(offset));
  }

  @Test
  void refusesDeepNestingOfEveryKind() {
    for (String opening : List.of("(", "!", "a U ", "a -> ", "F(a & ")) {
      assertThatThrownBy(() -> FormulaParser.parse(opening.repeat(100_000) + "a"))
          .isInstanceOf(SyntaxException.class)
          .hasMessageContaining("nests more than");
    }
  }

  @Test
  void keepsALongConjunctionFlat() {
    assertThat(FormulaParser.parse("F a" + " & F a".repeat(50_000)).operands()).hasSize(50_001);
  }
}
