package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** The release archive that this build has made. */
final class Installation {
  private Installation() {}

  /** Unpacks it into the directory, so that {@code bin} and {@code examples} lie there. */
  static void unpackInto(Path home) throws IOException, InterruptedException {
    assumeFalse(System.getProperty("assembly.skipAssembly") != null, "the archive was not built");
    try (Stream<Path> built = Files.list(RegroupProcess.PROJECT.resolve("ops/target"))) {
      // Archives of earlier versions may still lie there.
      Path archive =
          built
              .filter(file -> file.toString().endsWith(".tar"))
              .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
              .orElseThrow();
      Process tar =
          new ProcessBuilder("tar", "xf", archive.toString(), "--strip-components=1")
              .directory(Files.createDirectories(home).toFile())
              .start();
      assertThat(tar.waitFor()).as("tar's exit code").isZero();
    }
  }
}
