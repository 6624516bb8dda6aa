package dev.regroup.ops.mission;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.ops.cli.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportCommandTest {
  private static final String GRAPH =
      """
      levels:
        L1:
          vertices: [[0, 0, {name: <shelf>}], [4, 0, {}]]
          lanes: [[1, 0, {door_name: gate}]]
        L2: {}
      """;

  @TempDir Path folder;

  @Test
  void printsAMissionThatPlansAndDrawsIt() throws IOException {
    Path site = Files.writeString(folder.resolve("hall.txt"), GRAPH);
    Path svg = folder.resolve("hall.svg");

    Outcome imported = Outcome.of("import", site, "--level", "L1", "--svg", svg).expect(0);

    Path mission = Files.writeString(folder.resolve("mission.yaml"), imported.out());
    assertThat(Outcome.of("plan", mission).expect(0).out()).contains("hall completed");
    assertThat(imported.out()).contains("# Left out: doors ('gate').");
    assertThat(imported.err()).contains("note: Left out: doors ('gate').");
    assertThat(svg).content().contains("class='lane'", "&lt;shelf&gt;").doesNotContain("<shelf>");
  }

  @Test
  void listsTheLevelsUntilOneIsChosen() throws IOException {
    Path site = Files.writeString(folder.resolve("hall.yaml"), GRAPH);

    assertThat(Outcome.of("import", site).expect(2).err())
        .contains("2 levels: 'L1' and 'L2'; choose one with --level");
    assertThat(Outcome.of("import", site, "--level", "L1", "--graph", "0").expect(2).err())
        .contains("leave out --graph");
  }

  @Test
  void findsAnImageBesideItsMapAndOverwritesNeither() throws IOException {
    Path site =
        Files.writeString(
            folder.resolve("map.yaml"),
            "image: /elsewhere/map.pgm\nresolution: 1\norigin: [0, 0, 0]\nfree_thresh: 0.2\n");
    assertThat(Outcome.of("import", site).expect(2).err())
        .contains("map.yaml:1:8", "there is no file");
    Path image = Files.writeString(folder.resolve("map.pgm"), "P2 2 1 255\n254 0\n");

    assertThat(
            Outcome.of("import", site, "--json").expect(0).json().at("/workspace/obstacles").size())
        .isEqualTo(1);
    for (Path input : List.of(site, image)) {
      assertThat(Outcome.of("import", site, "--svg", input).expect(2).err())
          .contains("would overwrite");
    }
  }
}
