package dev.regroup.reading;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.allocation.Strategy;
import dev.regroup.event.Status;
import dev.regroup.event.StepFinished;
import dev.regroup.ltl.BuchiAutomaton;
import dev.regroup.mission.Mission;
import dev.regroup.simulation.Simulation;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs what the docs show. */
class DocumentationTest {
  private static final Path PROJECT = Path.of("../..");

  @Test
  void theLibraryExampleCompilesAndRuns(@TempDir Path directory) throws Exception {
    String source = blocksOf("library.md", "java").get(0);
    assertThat(source.lines().filter(line -> !line.isBlank() && !line.startsWith("import")))
        .hasSizeLessThanOrEqualTo(10);
    Path printed = directory.resolve("out");
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Files.writeString(directory.resolve("Example.java"), source).toString())
            .directory(PROJECT.toFile())
            .redirectErrorStream(true)
            .redirectOutput(printed.toFile())
            .start();
    try {
      assertThat(java.waitFor(3, TimeUnit.MINUTES)).isTrue();
    } finally {
      java.destroyForcibly();
    }
    assertThat(Files.readString(printed)).isEqualTo(blocksOf("library.md", "text").get(0));
  }

  @Test
  void theMissionInTheManualFliesWithItsFormulaOrItsAutomaton() throws IOException {
    List<String> blocks = blocksOf("missions.md", "yaml");
    String withAutomaton =
        blocks.get(0).replaceFirst("(?m)^formula: .*\n", Matcher.quoteReplacement(blocks.get(1)));
    assertThat(Missions.read(withAutomaton).specification()).isInstanceOf(BuchiAutomaton.class);
    for (String text : List.of(blocks.get(0), withAutomaton)) {
      Mission mission = Missions.read(text);
      Trace trace = TraceBuilder.of(mission, Simulation.run(mission, Strategy.LOCAL, timing -> {}));
      assertThat(trace.status()).isEqualTo(Status.COMPLETED);
      assertThat(trace.steps()).map(StepFinished::done).contains(Map.of("take_sample", "r3"));
    }
  }

  private static List<String> blocksOf(String page, String language) throws IOException {
    return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(PROJECT.resolve("docs/reference").resolve(page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }
}
