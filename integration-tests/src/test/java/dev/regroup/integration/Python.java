package dev.regroup.integration;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Stream;

/** Debian's Python, for the clients that Regroup does not share a line of code with. */
final class Python {
  private static final String PATH = "/usr/bin/python3";

  private Python() {}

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
    OutsideTools.require(
        present, "this test needs " + PATH + " with " + String.join(", ", modules));
  }

  static ProcessBuilder command(Object... arguments) {
    return new ProcessBuilder(
        Stream.concat(Stream.of(PATH), Arrays.stream(arguments).map(String::valueOf)).toList());
  }
}
