package dev.regroup.reading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.mission.Fault;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Task;
import dev.regroup.mission.Workspace;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What level 1 means. Missions are stored at it, so no expectation here may ever change. */
class FormatLevelTest {
  private static final String STORED =
      """
      id: stored
      workspace:
        bounds: [0, 0, 100, 50]
        obstacles: {wall: [[40, 0], [42, 0], [42, 20]]}
        regions:
          yard: {center: [10, 40], radius: 2}
          dock: {polygon: [[80, 40], [90, 40], [90, 45]]}
      robots:
        r1: {at: [10, 5], speed: 1.5, skills: lift}
        post: {at: [85, 41], speed: 0, skills: [scan, lift]}
      tasks:
        a: {skill: lift, region: yard, penalty: 50}
        b: {skill: scan, region: dock, robot: post, penalty: required, duration: 3}
      avoid:
        off_dock: {robot: r1, region: dock}
        quiet: {team: scan, skill: lift, region: yard}
      define: {both: a & b}
      formula: F both & G off_dock & quiet U a
      faults:
        - {time: 2, robot: r1, lose: all}
        - {after: a, robot: post, restore: scan}
      """;

  private static MissionFile read(String text, int level) {
    return MissionReader.readStored("m.yaml", text.getBytes(UTF_8), level);
  }

  @Test
  void everyKeyAndDefaultKeepsItsMeaning() {
    Mission mission = read(STORED, 1).mission();

    assertThat(mission.description()).isEmpty();
    assertThat(mission.waiveAfter()).isEqualTo(10);
    assertThat(mission.workspace())
        .isEqualTo(
            new Workspace(
                new Bounds(0, 0, 100, 50),
                0,
                Map.of(
                    "wall",
                    new Polygon(List.of(new Point(40, 0), new Point(42, 0), new Point(42, 20)))),
                Map.of(
                    "yard",
                    new Circle(new Point(10, 40), 2),
                    "dock",
                    new Polygon(
                        List.of(new Point(80, 40), new Point(90, 40), new Point(90, 45))))));
    assertThat(mission.robots().values())
        .map(Robot::name, Robot::at, Robot::speed, Robot::skills)
        .containsExactly(
            tuple("r1", new Point(10, 5), 1.5, List.of("lift", "move")),
            tuple("post", new Point(85, 41), 0.0, List.of("scan", "lift")));
    assertThat(mission.tasks().values())
        .containsExactly(
            new Task("a", "lift", "yard", null, 50, 1),
            new Task("b", "scan", "dock", "post", Double.POSITIVE_INFINITY, 3));
    assertThat(mission.rules().values())
        .containsExactly(
            new Rule("off_dock", "r1", null, "move", "dock"),
            new Rule("quiet", null, "scan", "lift", "yard"));
    assertThat(mission.specification()).hasToString("F (a & b) & G off_dock & (quiet U a)");
    assertThat(mission.faults())
        .containsExactly(
            new Fault(null, 2, "r1", List.of("lift", "move"), List.of(), 0),
            new Fault("a", 0, "post", List.of(), List.of("scan"), 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "!a U X b & a | b -> a; (((!a U X b) & a) | b) -> a",
        "a U b R a W b; a U (b R (a W b))",
        "a -> b <-> a -> b; a -> (b <-> (a -> b))",
        "GF a && <>[] b || true; (G F a & F G b) | true",
        "◇ a ∧ □ ¬b ∨ ○ a → false; ((F a & G !b) | X a) -> false"
      })
  void operatorsKeepTheirSpellingAndPrecedence(String written, String meant) {
    String text = STORED.replace("F both & G off_dock & quiet U a", "'" + written + "'");

    assertThat(read(text, 1).mission().specification()).hasToString(meant);
  }

  @Test
  void aFileIsReadAtALevelThatThisReleaseCanReadAgain() {
    MissionFile file = MissionReader.read("m.yaml", STORED);

    assertThat(MissionReader.readStored("m.yaml", file.source(), file.level()).mission())
        .isEqualTo(file.mission());
    assertThatThrownBy(() -> read(STORED, MissionReader.LEVEL + 1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("stored at format level");
  }

  @Test
  void anOpenMissionThatWasStoredStillWaivesAndANewOneWaits() {
    String open = STORED + "open: true\n";
    assertThat(read(open, 1).mission().waits()).isFalse();
    MissionFile fresh = MissionReader.read("m.yaml", open);
    assertThat(fresh.mission().waits()).isTrue();
    assertThat(read(open, fresh.level()).mission()).isEqualTo(fresh.mission());
    assertThat(MissionReader.read("m.yaml", open + "waiveAfter: 5\n").mission().waits()).isFalse();
  }
}
