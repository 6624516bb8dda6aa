package dev.regroup.ops.sites;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.regroup.mission.Mission;
import dev.regroup.reading.Limits;
import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SiteImportTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void encodingsMarksAndLineEndsChangeNothing(String encoding) {
    for (String text :
        List.of(
            OpenTcsModelTest.MODEL,
            Nav2GraphTest.GRAPH,
            "levels:\n  é:\n    vertices: [[0, 0], [1, 0]]\n    lanes: [[0, 1]]\n",
            "type octile\nheight 1\nwidth 2\nmap\n..\n")) {
      for (String end : List.of("\r\n", "\r")) {
        byte[] saved = ("\ufeff" + text.replace("\n", end)).getBytes(Charset.forName(encoding));

        assertThat(Imports.of(saved, Imports.OPEN, new byte[0]).yaml())
            .isEqualTo(Imports.of(text).yaml());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"null", "~", "007", "a: b", "x # y", "<<", "*a", "{[\"'\\", "lanes", "%s", "棚😀"})
  void anyNameStaysText(String name) {
    String quoted = TextNode.valueOf(name).toString();

    SiteImport site =
        Imports.of(
            Nav2GraphTest.GRAPH.replaceAll("(?<=id\": )[27]", Matcher.quoteReplacement(quoted)));

    assertThat(Imports.edges(site)).contains(name + ": " + name + " > 3");
    assertThat(site.mission().workspace().regions()).containsKey(name);
  }

  @Test
  void aFilesNameCannotLeaveItsComment() {
    byte[] graph = Nav2GraphTest.GRAPH.getBytes(UTF_8);

    Mission mission =
        SiteImport.of("maps/my hall\nopen: true\n#.json", graph, Imports.OPEN, name -> graph)
            .mission();

    assertThat(mission.id()).isEqualTo("my-hall");
    assertThat(mission.open()).isFalse();
  }

  @Test
  void otherFilesAreRefusedWithWhatWouldDo() {
    Imports.assertRefused("id: a mission\n", "site:1:1: this is no Open-RMF building");
    Imports.assertRefused("<svg/>", "openTCS plant model");
    Imports.assertRefused("P5 1 1 255\nx", "import the map's YAML file");
    Imports.assertRefused("", "the file is empty");
    Imports.assertRefused("{\"features\": []}", "there is no lane");
  }

  @Test
  void aFilePastALimitIsRefused() {
    Imports.assertRefused(" ".repeat(Limits.FILE_BYTES + 1), "limit of 32 MiB");
    Imports.assertRefused(
        IntStream.range(0, Limits.TASKS)
            .mapToObj(i -> "<point name='p" + i + "' positionX='0' positionY='0'/>")
            .collect(Collectors.joining("", "", "</model>"))
            .transform(points -> OpenTcsModelTest.MODEL.replace("</model>", points)),
        "there are 100003 nodes; the limit is 100000");
    Imports.assertRefused("<model>".repeat(40), "nest deeper than the limit");
  }
}
