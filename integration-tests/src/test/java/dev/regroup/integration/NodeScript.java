package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A script in {@code src/test/node}, which checks Regroup with a package from npm. */
record NodeScript(String file, String neededPackage) {
  /** Runs it to its end, which must be a success, and returns the lines that it printed. */
  List<String> run(Path scratch, Object... arguments) throws IOException, InterruptedException {
    OutsideTools.require(
        Files.isDirectory(RegroupProcess.PROJECT.resolve("node_modules").resolve(neededPackage)),
        "this test needs Node, and npm install in the project's root");
    Path out = scratch.resolve(file + ".out");
    Path err = scratch.resolve(file + ".err");
    List<String> command =
        Stream.concat(Stream.of("node", "src/test/node/" + file), Arrays.stream(arguments))
            .map(String::valueOf)
            .toList();
    Process node =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      boolean ended = node.waitFor(2 * RegroupProcess.PATIENCE.toSeconds(), TimeUnit.SECONDS);
      assertThat(ended && node.exitValue() == 0).as("%s: %s", file, Files.readString(err)).isTrue();
      return Files.readAllLines(out);
    } finally {
      node.destroy();
    }
  }
}
