package dev.regroup.reading;

import static dev.regroup.reading.Missions.changed;
import static dev.regroup.reading.Missions.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Fault;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Task;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the reader accepts. */
class MissionReaderTest {
  private static final Mission FIELD = read(Missions.YAML);

  @Test
  void readsEveryKeyAndFillsInDefaults() {
    assertThat(FIELD.workspace().region("west")).isEqualTo(new Circle(new Point(10, 80), 2));
    assertThat(FIELD.robot("Zoë").skills()).containsExactly("lift", "scan", "move");
    assertThat(FIELD.tasks().values())
        .containsExactly(
            new Task("load", "lift", "west", "r1", 50, 1),
            new Task("look", "scan", "east", "Zoë", Task.REQUIRED, 3));
    assertThat(FIELD.rule("wait")).isEqualTo(new Rule("wait", "r1", null, "move", "east"));
    assertThat(FIELD.specification()).hasToString("F (load & look) & G wait");
    assertThat(FIELD.waiveAfter()).isEqualTo(10);
    assertThat(FIELD.faults())
        .containsExactly(
            new Fault(null, 2, "r1", List.of("lift", "move"), List.of(), 0),
            new Fault("load", 0.5, "r1", List.of(), List.of("lift"), 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsEveryEncodingAndLineEnd(String charset) {
    for (String text : List.of(Missions.YAML, Missions.JSON)) {
      for (String mark : charset.equals("UTF-8") ? List.of("", "\ufeff") : List.of("\ufeff")) {
        for (String end : List.of("\n", "\r\n", "\r")) {
          byte[] bytes = (mark + text.replace("\n", end)).getBytes(Charset.forName(charset));
          assertThat(MissionReader.read("m", bytes).mission()).isEqualTo(FIELD);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          speed: 1.5;       speed: "1.5"
          penalty: 50;      penalty: '5e1'
          skills: [lift]};  skills: lift}
          lose: all;        lose: [all]
          restore: [lift];  restore: lift
          [40, 60]];        [40, 60], [40, 40]]
          F both & G wait;  <>both && []wait
          F both & G wait;  "(◇ both) ∧ □ wait"
          id: field;        id: !!str field
          """)
  void readsOtherSpellingsAlike(String usual, String other) {
    assertThat(read(changed(usual, other))).isEqualTo(FIELD);
  }

  @Test
  void followsAnchorsAndMerges() {
    String text =
        changed(
            "robots:", "x-rover: &rover {speed: 1.5, skills: [&lift lift]}\nrobots:",
            "speed: 1.5, skills: [lift]}", "<<: *rover}",
            "speed: 1.5, skills: [lift, scan]", "skills: [*lift , scan], <<: [*rover]");
    assertThat(read(text)).isEqualTo(FIELD);
  }

  @ParameterizedTest
  @ValueSource(strings = {"7", "007", "no", "1e3", "0x10", "true", "1.50", "🚁", "<b>x"})
  void keepsNamesThatYamlWouldConvert(String name) {
    Mission mission = read(changed("r1", name));
    assertThat(mission.robots()).containsOnlyKeys(name, "Zoë");
    assertThat(mission.task("load").robot()).isEqualTo(name);
  }

  @Test
  void readsEmojiAcrossTheScannersWindow() {
    for (String shift : List.of("", " ")) {
      assertThat(read("#" + shift + "🚁".repeat(300_000) + "\n" + Missions.YAML)).isEqualTo(FIELD);
    }
  }

  @Test
  void warnsOfWhatTheFormulaLeavesOut() {
    assertThat(MissionReader.read("m.yaml", changed("F both & G wait", "F load")).warnings())
        .map(Problem::toString)
        .containsExactly(
            "m.yaml:15:3: the formula does not use 'look'",
            "m.yaml:17:3: the formula does not use 'wait', so this rule is never in force",
            "m.yaml:19:3: the formula does not use 'both'");
  }

  @Test
  void warnsOfANullThatLoosensALimit() {
    MissionFile file = MissionReader.read("m.yaml", changed("clearance: 1", "clearance: null"));
    assertThat(file.mission().workspace().clearance()).isZero();
    assertThat(file.warnings())
        .map(Problem::toString)
        .singleElement()
        .asString()
        .startsWith("m.yaml:4:")
        .contains("clearance");
  }

  @Test
  void readsASpareOnItsOwn() {
    byte[] robot = "{name: r9, at: [1, 2], speed: 0, skills: scan}".getBytes(UTF_8);
    assertThat(MissionReader.readRobot(FIELD, "body", robot, false))
        .isEqualTo(new Robot("r9", new Point(1, 2), 0, List.of("scan")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"procure-samples", "aerial-recon", "factory"})
  void readsTheExamplesWithoutWarnings(String name) throws IOException {
    MissionFile file = MissionReader.read(Missions.EXAMPLES.resolve(name + ".yaml"));
    assertThat(file.mission().id()).isEqualTo(name);
    assertThat(file.warnings()).isEmpty();
  }
}
