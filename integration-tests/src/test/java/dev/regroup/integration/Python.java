package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Stream;

/** Debian's Python, for the clients that Regroup does not share a line of code with. */
final class Python {
  private static final String PATH = "/usr/bin/python3";

  private Python() {}

  /** Skips the test if a module is missing; fails it instead where REGROUP_REQUIRE_TOOLS is 1. */
  static void require(String... modules) throws InterruptedException {
    boolean present;
    try {
      present =
          command("-c", "import " + String.join(", ", modules))
                  .redirectError(ProcessBuilder.Redirect.DISCARD)
                  .start()
                  .waitFor()
              == 0;
    } catch (IOException e) {
      present = false;
    }
    String need = "this test needs " + PATH + " with " + String.join(", ", modules);
    if ("1".equals(System.getenv("REGROUP_REQUIRE_TOOLS"))) {
      assertThat(present).as(need).isTrue();
    }
    assumeTrue(present, need);
  }

  static ProcessBuilder command(Object... arguments) {
    return new ProcessBuilder(
        Stream.concat(Stream.of(PATH), Arrays.stream(arguments).map(String::valueOf)).toList());
  }
}
