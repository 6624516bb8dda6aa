package dev.regroup.hoa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.regroup.ltl.BuchiAutomaton;
import dev.regroup.ltl.Evaluator;
import dev.regroup.ltl.FormulaParser;
import dev.regroup.ltl.SyntaxException;
import dev.regroup.tableau.Degeneralization;
import dev.regroup.text.Mutations;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HoaTest {
  /** a U b, laid out as Spot prints a state-based Büchi automaton. */
  static final String STATE_BASED =
      """
      HOA: v1
      name: "a U b"
      States: 2
      Start: 1
      AP: 2 "a" "b"
      acc-name: Buchi
      Acceptance: 1 Inf(0)
      properties: trans-labels explicit-labels state-acc deterministic
      properties: stutter-invariant terminal
      --BODY--
      State: 0 {0}
      [t] 0
      State: 1
      [1] 0
      [0&!1] 1
      --END--
      """;

  /** G F a & G F b, in Owl's manner: no count of states, and two acceptance sets on edges. */
  private static final String GENERALISED =
      """
      HOA: v1 tool: "owl ltl2ngba" "21.0" /* a /* nested */ comment */
      owlArgs: "ltl2ngba" "-f" "G F a & G F b"
      Start: 0
      acc-name: generalized-Buchi 2
      Acceptance: 2 (Inf(0) & Inf(1))
      AP: 2 "a" "b"
      Alias: @a 0
      Alias: @both @a & 1
      --BODY--
      State: 0 "the \\"only\\" state"
      [@both] 0 {0 1}
      [@a & !1] 0 {0}
      [!(@a | !1)] 0 {1}
      [!0 & !1 | f] 0
      --END--
      """;

  private static final String IMPLICIT =
      "HOA: v1 States: 2 Start: 0 AP: 2 \"a\" \"b\" Acceptance: 0 t --BODY-- State: 0 1 0 1 1 State: 1 --END--";

  private static final String STATE_LABELS =
      "HOA: v1 Start: 0 Start: 1 AP: 1 \"a\" Acceptance: 1 Inf(0) --BODY-- State: [0] 0 {0} 0 1 State: [!0] 1 0 1 --END--";

  @Test
  void acceptsWhatTheFormulaDoes() {
    assertSameLanguage(HoaParser.parse(STATE_BASED), "a U b");
    assertSameLanguage(HoaParser.parse(GENERALISED), "G F a & G F b");
    assertSameLanguage(HoaParser.parse(IMPLICIT), "G(a & !b)");
    assertSameLanguage(HoaParser.parse(STATE_LABELS), "G F a");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"true", "F(a & X !b)", "G(a -> F b) & G F a", "a W b | F G a", "a <-> X b"})
  void readsWhatItWrites(String formula) {
    BuchiAutomaton automaton = Degeneralization.toBuchi(FormulaParser.parse(formula));
    assertSameLanguage(
        HoaParser.parse(AutomatonWriter.hoa(automaton, "a \"quoted\" \\ name")), formula);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          Inf(0);    Fin(0);            only Büchi
          Inf(0);    Inf(0) | Inf(0);   only Büchi
          Start: 1;  Start: 0&1;        alternating
          Start: 1;  Magic: 1;          not supported
          [1] 0;     [2] 0;             must be below 2
          [1] 0;     [1] 7;             must be below 2
          [1] 0;     [@x] 0;            not an alias
          State: 1;  State: 0;          listed twice
          {0};       {1};               must be below 1
          --END--;   --ABORT--;         expected an edge
          --END--;   --END-- HOA:;      one automaton
          """)
  void refusesWhatItCannotMean(String right, String wrong, String cause) {
    assertThatThrownBy(() -> HoaParser.parse(STATE_BASED.replace(right, wrong)))
        .isInstanceOf(SyntaxException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void refusesGuardsWithoutBound() {
    StringBuilder aliases = new StringBuilder("Alias: @a0 0\n");
    for (int i = 1; i < 60; i++) {
      aliases.append("Alias: @a%d @a%2$d & @a%2$d\n".formatted(i, i - 1));
    }
    assertThatThrownBy(() -> HoaParser.parse(STATE_BASED.replace("--BODY--", aliases + "--BODY--")))
        .hasMessageContaining("symbols in all");
    assertThatThrownBy(() -> HoaParser.parse(STATE_BASED.replace("[t]", "[" + "(".repeat(100_000))))
        .hasMessageContaining("nests more than");
  }

  @Test
  void fuzzedTextGivesAnAutomatonOrARefusal() {
    Mutations mutations =
        new Mutations(
            3,
            "State:",
            "[",
            "]",
            "{",
            "/*",
            "\"",
            "@a",
            "&",
            "!",
            "99999999999",
            "Inf(1)",
            "--END--");
    int accepted = 0;
    for (String seed : List.of(STATE_BASED, GENERALISED, IMPLICIT, STATE_LABELS)) {
      for (int round = 0; round < 5000; round++) {
        String text = mutations.of(seed);
        try {
          BuchiAutomaton automaton = HoaParser.parse(text);
          assertThat(HoaParser.parse(AutomatonWriter.hoa(automaton, "")).edges())
              .hasSizeLessThanOrEqualTo(automaton.edges().size());
          accepted++;
        } catch (SyntaxException refusal) {
          assertThat(refusal.offset()).isBetween(0, text.length());
        }
      }
    }
    assertThat(accepted).isBetween(100, 19_000);
  }

  private static void assertSameLanguage(BuchiAutomaton automaton, String formula) {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      List<Set<String>> prefix = letters(random, random.nextInt(3));
      List<Set<String>> loop = letters(random, 1 + random.nextInt(3));
      assertThat(Evaluator.holds(automaton, prefix, loop))
          .as("%s on %s then %s", formula, prefix, loop)
          .isEqualTo(Evaluator.holds(FormulaParser.parse(formula), prefix, loop));
    }
  }

  private static List<Set<String>> letters(Random random, int count) {
    List<Set<String>> all = List.of(Set.of(), Set.of("a"), Set.of("b"), Set.of("a", "b"));
    return random.ints(count, 0, all.size()).mapToObj(all::get).toList();
  }
}
