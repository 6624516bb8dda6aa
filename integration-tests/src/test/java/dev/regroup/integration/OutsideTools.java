package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** For tests that need a program which Maven cannot install. */
final class OutsideTools {
  private OutsideTools() {}

  /** Without it, skips the test and says why; fails it where REGROUP_REQUIRE_TOOLS is 1. */
  static void require(boolean present, String need) {
    if ("1".equals(System.getenv("REGROUP_REQUIRE_TOOLS"))) {
      assertThat(present).as(need).isTrue();
    } else if (!present) {
      System.err.println("Skipped: " + need + ".");
    }
    assumeTrue(present, need);
  }
}
