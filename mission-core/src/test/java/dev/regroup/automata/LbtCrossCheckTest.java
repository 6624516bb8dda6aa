package dev.regroup.automata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.regroup.ltl.BuchiAutomaton;
import dev.regroup.ltl.Formula;
import dev.regroup.ltl.RandomFormulas;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LbtCrossCheckTest {
  @Test
  void ourAutomataAcceptWhatThoseOfLbtDo() throws Exception {
    if (!Lbt.isInstalled() && !"1".equals(System.getenv("REGROUP_REQUIRE_TOOLS"))) {
      System.err.println("Skipped: this test needs lbt on the PATH.");
      abort("lbt is not installed");
    }
    Random random = new Random(3);
    for (int i = 0; i < 300; i++) {
      Formula formula = RandomFormulas.formula(random, 3);
      BuchiAutomaton ours = Translation.toBuchi(formula);
      BuchiAutomaton theirs = Lbt.translate(formula);
      for (int j = 0; j < 20; j++) {
        RandomFormulas.Word word = RandomFormulas.word(random);
        assertThat(word.satisfies(ours))
            .as("%s on %s", formula, word)
            .isEqualTo(word.satisfies(theirs));
      }
    }
  }
}
