package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The release archive, unpacked where a user might, with nothing but Java. */
class ArchiveTest {
  @Test
  void fliesTheMainExampleFromAPathWithSpacesAndLeavesNothingBehind(@TempDir Path scratch)
      throws Exception {
    Path home = scratch.resolve("my tools");
    Installation.unpackInto(home);
    Path temporary = Files.createDirectories(scratch.resolve("tmp"));
    Path link = Files.createSymbolicLink(scratch.resolve("regroup"), home.resolve("bin/regroup"));
    ProcessBuilder regroup =
        new ProcessBuilder(
            link.toString(), "run", home.resolve("examples/procure-samples.yaml").toString());
    regroup.environment().put("JAVA_HOME", System.getProperty("java.home"));
    regroup.environment().put("JAVA_OPTS", "-Djava.io.tmpdir=" + temporary);
    assertThat(run(regroup, scratch))
        .containsPattern(ManualPage.shown(ManualPage.read("README.md").first("text")))
        .doesNotContain("WARN");
    assertThat(temporary).isEmptyDirectory();
  }

  private static String run(ProcessBuilder command, Path scratch)
      throws IOException, InterruptedException {
    Path printed = Files.createTempFile(scratch, "printed", ".txt");
    Process process = command.redirectErrorStream(true).redirectOutput(printed.toFile()).start();
    try {
      assertThat(process.waitFor(RegroupProcess.PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).as(Files.readString(printed)).isZero();
    return Files.readString(printed);
  }
}
