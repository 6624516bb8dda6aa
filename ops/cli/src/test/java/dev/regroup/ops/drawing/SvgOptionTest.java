package dev.regroup.ops.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.ops.cli.Outcome;
import dev.regroup.ops.recording.History;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

class SvgOptionTest {
  /** A metre is ten units of the drawing, whose margin is 24. Both robots head east at 1 m/s. */
  private static final String MISSION =
      """
      id: "<b>&'"
      workspace:
        bounds: [0, 0, 64, 64]
        regions:
          near: {center: [60, 4], radius: 1}
          far: {center: [60, 14], radius: 1}
          aside: {center: [60, 60], radius: 1}
      robots:
        "<ann>": {at: [0, 4], speed: 1, skills: [look]}
        bob: {at: [0, 14], speed: 1, skills: [look]}
        cy: {at: [0, 60], speed: 1, skills: [lift]}
      tasks:
        dear: {skill: look, region: near, robot: "<ann>", penalty: 50}
        cheap: {skill: look, region: far, robot: bob, penalty: 7}
        other: {skill: lift, region: aside, robot: cy, penalty: 1}
      formula: F(dear & cheap & other)
      faults: [{time: 10, robot: "<ann>", lose: all}]
      """;

  @TempDir Path folder;
  private Path mission;
  private Path svg;

  @BeforeEach
  void writeMission() throws IOException {
    mission = Files.writeString(folder.resolve("mission.yaml"), MISSION);
    svg = folder.resolve("map.svg");
  }

  @Test
  void drawsTheRoutesBeforeAndAfterAFailureFromWhereTheRobotsWere() throws Exception {
    Outcome drawn = Outcome.of("simulate", mission, "--json", "--svg", svg);
    assertThat(drawn).isEqualTo(Outcome.of("simulate", mission, "--json"));
    assertThat(select("//text[@class='title']"))
        .containsExactly("First plan", "Revision 1 at 10 s", "Paths taken");
    String revision = "//g[@class='panel'][2]";
    assertThat(select(revision + "//polyline[@class='before']"))
        .containsExactlyInAnyOrder("<ann>", "bob");
    assertThat(select(revision + "//polyline[@class='before'][title='bob']/@points").get(0))
        .matches("124,524 6\\S+,524");
    assertThat(select(revision + "//polyline[@class='after'][title='bob']/@points").get(0))
        .matches("124,524 6\\S+,62\\S+");
    assertThat(select(revision + "//polyline[@class='kept']")).containsExactly("cy");
    assertThat(select(revision + "//text[@class='waived']")).containsExactly("cheap penalty 7");
    assertThat(select(revision + "/text")).contains("bob takes over dear from <ann>.");
    assertThat(select("/svg/title")).containsExactly("<b>&'");
  }

  @Test
  void aPlanHasNoFailures() throws Exception {
    assertThat(Outcome.of("plan", mission, "--svg", svg).code()).isZero();
    assertThat(select("//text[@class='title']")).containsExactly("First plan", "Paths taken");
    assertThat(select("//polyline[@class='after']"))
        .containsExactlyInAnyOrder("<ann>", "bob", "cy");
  }

  @Test
  void aReplayDrawsWhatTheSimulationDidUpToItsTime() throws Exception {
    Path recording = History.of(MISSION).record(folder);
    Outcome.of("simulate", mission, "--svg", svg);
    String simulated = Files.readString(svg);
    Files.delete(svg);
    assertThat(Outcome.of("replay", recording, "--svg", svg).code()).isZero();
    assertThat(svg).hasContent(simulated);
    Outcome.of("replay", recording, "--at", 5, "--svg", svg);
    assertThat(select("//text[@class='title']")).containsExactly("First plan", "Paths taken");
    assertThat(Outcome.of("replay", recording, "--format", "csv", "--svg", svg).code())
        .isEqualTo(2);
  }

  @Test
  void neverOverwritesItsInputAndNamesAFileThatItCannotWrite() {
    assertThat(Outcome.of("plan", mission, "--svg", mission).err()).contains("would overwrite");
    assertThat(mission).hasContent(MISSION);
    Outcome refused = Outcome.of("plan", mission, "--svg", folder.resolve("absent/map.svg"));
    assertThat(refused.code()).isNotZero();
    assertThat(refused.err()).contains("map.svg").doesNotContain("Exception");
  }

  private List<String> select(String path) throws Exception {
    Document document =
        DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(svg.toFile());
    NodeList nodes =
        (NodeList)
            XPathFactory.newDefaultInstance()
                .newXPath()
                .evaluate(path, document, XPathConstants.NODESET);
    return IntStream.range(0, nodes.getLength())
        .mapToObj(i -> nodes.item(i).getTextContent())
        .toList();
  }
}
