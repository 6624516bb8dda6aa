package dev.regroup.tableau;

import static org.junit.jupiter.api.Assumptions.abort;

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
      RandomFormulas.assertAgree(
          formula, Degeneralization.toBuchi(formula), Lbt.translate(formula), random, 20);
    }
  }
}
