package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.regroup.ops.cli.Regroup;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class CookbookTest {
  @TempDir Path scratch;

  @TestFactory
  Stream<DynamicTest> eachRecipePrintsWhatItShows() throws IOException {
    ManualPage cookbook = ManualPage.read("docs/learn/cookbook.md");
    String floor = cookbook.first("yaml");
    List<ManualPage> recipes =
        cookbook.sections().stream().filter(part -> part.text().contains("```yaml")).toList();
    assertThat(recipes)
        .map(ManualPage::title)
        .contains("Visit", "Sequence", "Patrol", "Deliver", "Keep out", "React");
    return recipes.stream()
        .map(
            recipe ->
                dynamicTest(
                    recipe.title(),
                    () ->
                        // A simulation repeats exactly, so the times count too.
                        assertThat(simulate(floor + recipe.first("yaml")).lines())
                            .containsSubsequence(recipe.first("text").lines().toList())));
  }

  private String simulate(String mission) throws IOException {
    Path file = Files.writeString(scratch.resolve("mission.yaml"), mission);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Regroup.execute(new PrintWriter(out), new PrintWriter(err), "simulate", file.toString());
    assertThat(err.toString()).isEmpty();
    assertThat(code).isZero();
    return out.toString();
  }
}
