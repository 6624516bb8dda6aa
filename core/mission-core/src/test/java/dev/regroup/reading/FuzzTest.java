package dev.regroup.reading;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.ltl.Formula;
import dev.regroup.ltl.FormulaParser;
import dev.regroup.ltl.SyntaxException;
import dev.regroup.text.Mutations;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Whatever is typed, out comes a result or a refusal with a place. {@code -Dfuzz=N} runs N times
 * longer.
 */
class FuzzTest {
  private static final int ROUNDS = 5000 * Integer.getInteger("fuzz", 1);

  @Test
  void formulas() {
    Mutations mutations =
        new Mutations(1, "(", ")", "U", "!", "->", "<->", "<>", "[]", "◇", "&", "|", "true", " X ");
    int accepted = 0;
    for (int round = 0; round < 4 * ROUNDS; round++) {
      String text = mutations.of("F(a & X !b) & (c U d | [](e -> <>f)) W □ g");
      try {
        Formula formula = FormulaParser.parse(text);
        assertThat(FormulaParser.parse(formula.toString())).as(text).isEqualTo(formula);
        accepted++;
      } catch (SyntaxException refusal) {
        assertThat(refusal.offset()).isBetween(0, text.length());
      }
    }
    assertThat(accepted).isBetween(ROUNDS / 10, 3 * ROUNDS);
  }

  @Test
  void missions() {
    Mutations mutations =
        new Mutations(
            2, "[", "]", "{", "}", ": ", ", ", "\n", "\n  ", "- ", "\"", "'", "&a ", "*a ", "<<: ",
            "!", "!!map ", "? ", "|\n", "null", "~", "1e999", "-1", "\\", "\\u", "\\U", "%",
            "---\n", "\t", "#", "🚁");
    int accepted = 0;
    for (String seed : List.of(Missions.YAML, Missions.JSON)) {
      for (int round = 0; round < ROUNDS; round++) {
        String text = mutations.of(seed);
        try {
          Missions.read(text);
          accepted++;
        } catch (InvalidInputException refusal) {
          assertThat(refusal.getMessage().lines())
              .as(text)
              .allMatch(line -> line.matches("m\\.yaml:[1-9]\\d*:[1-9]\\d*: (?s).+"));
          assertThat(refusal.getMessage())
              .as(text)
              .doesNotContain("Exception", "Source:", "`StreamRead", "Feature");
        } catch (RuntimeException crash) {
          throw new AssertionError(text, crash);
        }
      }
    }
    assertThat(accepted).isBetween(ROUNDS / 50, ROUNDS);
  }
}
