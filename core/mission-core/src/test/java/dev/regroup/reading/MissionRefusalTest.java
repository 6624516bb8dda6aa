package dev.regroup.reading;

import static dev.regroup.reading.Missions.changed;
import static dev.regroup.reading.Missions.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.regroup.state.MissionState;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the reader refuses, and how it says so. */
class MissionRefusalTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          penalty: 50;       penality: 50;            14:48; did you mean 'penalty'?
          radius: 2;         radius: 2, radius: 3;    8:41;  'radius' is repeated
          region: west;      region: wset;            14:31; did you mean 'west'?
          robot: Zoë;        robot: Zoe;              15:44; did you mean 'Zoë'?
          wait: {robot: r1;  wait: {team: lfit;       17:16; did you mean 'lift'?
          wait: {robot: r1;  wait: {robot: r1, team: lift; 17:9; not both
          restore: [lift];   restore: [scan];         23:52; has no skill 'scan'
          G wait;            G wiat;                  20:21; did you mean 'wait'?
          G wait;            G (wait;                 20:21; never closed
          load & look;       load & F both;           19:18; loop: both → both
          clearance: 1;      clearance: 0,5;          4:14;  decimal comma
          radius: 2;         radius: 2,5;             8:40;  decimal comma
          [10, 5];           [10,5, 5];               11:12; decimal comma
          radius: 2;         radius: .inf;            8:38;  must be a number
          radius: 2;         radius: 1e400;           8:38;  past the limit
          penalty: 50;       penalty: 0;              14:57; positive
          penalty: 50;       penalty: -5;             14:57; positive
          penalty: 50;       penalty: requird;        14:57; 'required'
          [60, 40], [60, 60]; [60, 60], [60, 40];     6:11;  crosses itself at [50, 50]
          [10, 5];           [50, 50];                11:12; inside the obstacle 'shed'
          [10, 5];           [39.5, 50];              11:12; within the clearance
          [10, 5];           [-1, 5];                 11:12; out of bounds
          [0, 0, 100, 100];  [0, 100, 0, 100];        3:11;  the order is
          G wait;            G !wait;                 20:22; 'wait' is negated
          G wait;            G(wait -> F load);       20:21; 'wait' is negated
          G wait;            G(F load <-> wait);      20:32; 'wait' is negated
          F both;            load;                    20:10; did you mean 'F load'?
          time: 2;           time: 2, after: load;    22:5;  not both
          id: field;         id: "a\\u001b[2Jb";      1:5;   a\\u001b[2Jb
          id: field;         id: ../x;                1:5;   URL
          """)
  void namesThePlaceAndTheCause(String right, String wrong, String place, String cause) {
    assertThat(refusalOf(changed(right, wrong)).problems())
        .singleElement()
        .asString()
        .startsWith("m.yaml:" + place + ": ")
        .contains(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "!look U load",
        "! look U load",
        "!(look) U load",
        "!!look U load",
        "!F load",
        "![]look",
        "[] wait",
        "[]<>load",
        "[](wait)",
        "[]"
      })
  void neverMisreadsAnUnquotedFormula(String formula) {
    assertThat(refusalOf(changed("F both & G wait", formula)))
        .hasMessageStartingWith("m.yaml:20:")
        .hasMessageContaining("put the formula in quotes");
  }

  @Test
  void listsAllErrorsInTheOrderOfTheFile() {
    String text =
        changed(
            "both: load", "load: F look\n  both: load", "speed: 1.5", "sped: 1", "G wait", "G x");
    assertThat(refusalOf(text).problems())
        .map(problem -> problem.place().line())
        .containsExactly(11, 12, 19, 21);
  }

  @Test
  void findsThePlaceInsideFoldedAndEscapedFormulas() {
    assertThat(refusalOf(changed("F both & G wait", ">  # why\n  F both\n\n  & G wiat")))
        .hasMessageStartingWith("m.yaml:23:7:");
    assertThat(refusalOf(Missions.JSON.replace("G wait", "G wiat")))
        .hasMessageStartingWith("m.yaml:14:30:");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ISO-8859-1", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void refusesAnEncodingThatNoMarkNames(String charset) {
    byte[] bytes = Missions.YAML.getBytes(Charset.forName(charset));
    assertThatThrownBy(() -> MissionReader.read("m.yaml", bytes))
        .hasMessageContaining("save it as UTF-8");
  }

  @Test
  void refusesBrokenSyntax() {
    assertThat(refusalOf(Missions.JSON.replace("1.5", "1,5")))
        .hasMessageContaining("decimal comma");
    assertThat(refusalOf(Missions.JSON.substring(0, 60))).hasMessageContaining("invalid JSON");
    assertThat(refusalOf(changed("  bounds", "\tbounds")))
        .hasMessageContaining("3:1: YAML does not allow a tab");
    assertThat(refusalOf(Missions.YAML + "---\nid: two"))
        .hasMessageContaining("second YAML document");
    assertThat(refusalOf(changed("clearance: ", "clearance:\u00a0")))
        .hasMessageContaining("4:13: YAML takes this no-break space");
    assertThat(refusalOf(changed("id: field", "id:\u00a0field\n\n")))
        .hasMessageContaining("1:4: YAML takes this no-break space");
    assertThat(refusalOf("# nothing\n")).hasMessageContaining("empty");
  }

  @ParameterizedTest
  @CsvSource({
    "'```yaml|%s|```', 1:1",
    "'|  ```|%s|  ```', 2:3",
    "'The mission:||~~~ yaml|%s|~~~', 3:1"
  })
  void namesAMarkdownFence(String pasted, String place) {
    for (String mission : List.of(Missions.YAML, Missions.JSON)) {
      assertThat(refusalOf(pasted.replace('|', '\n').formatted(mission)))
          .hasMessageStartingWith("m.yaml:" + place + ": this line is a Markdown code fence");
    }
  }

  @Test
  void namesAFenceThatOnlyClosesOrHoldsAChangeButNotOneInADescription() {
    assertThat(refusalOf(Missions.YAML + "```\n")).hasMessageContaining("Markdown code fence");
    MissionState state = new MissionState(read(Missions.YAML));
    byte[] change = "```\ncancel: load\n```".getBytes(StandardCharsets.UTF_8);
    assertThatThrownBy(
            () ->
                ChangeReader.read(
                    state, "c", change, new ChangeReader.Sender(name -> false, instant -> 0)))
        .hasMessageStartingWith("c:1:1: this line is a Markdown code fence");
    assertThat(read(Missions.YAML + "description: |\n  ```\n").description()).startsWith("```");
  }

  @Test
  void refusesAnAliasBomb() {
    StringBuilder bomb = new StringBuilder("x-0: &a0 [x, x]\n");
    for (int i = 1; i < 60; i++) {
      bomb.append("x-%d: &a%d [*a%3$d, *a%3$d]\n".formatted(i, i, i - 1));
    }
    assertThat(refusalOf(bomb + Missions.YAML)).hasMessageContaining("aliases expanded");
    assertThat(refusalOf("id: &self [*self]")).hasMessageContaining("no complete anchor");
  }

  @Test
  void refusesDefinitionsThatDoubleOrChainWithoutEnd() {
    for (int links : List.of(60, 50_000)) {
      StringBuilder chain = new StringBuilder("both: d" + links + "\n  d0: load\n");
      for (int i = 1; i <= links; i++) {
        chain.append("  d%d: d%2$d & d%2$d\n".formatted(i, i - 1));
      }
      assertThat(refusalOf(changed("both: load & look", chain.toString())))
          .hasMessageContaining("definitions written out");
    }
  }

  @Test
  void refusesAHundredThousandBrackets() {
    for (String start : List.of("", "id: ", "{\"id\": ")) {
      assertThat(refusalOf(start + "[".repeat(100_000))).hasMessageContaining("nest deeper");
    }
  }

  @Test
  void refusesWhatIsPastALimit() {
    StringBuilder fleet = new StringBuilder("robots:\n");
    for (int i = 0; i < Limits.ROBOTS; i++) {
      fleet.append("  n").append(i).append(": 0\n");
    }
    for (String text :
        List.of(
            " ".repeat(Limits.FILE_BYTES + 1),
            "id: " + "x".repeat(Limits.SCALAR_CHARS),
            IntStream.rangeClosed(0, Limits.ANCHORS)
                .mapToObj(i -> "- &a" + i + " x\n")
                .collect(Collectors.joining()),
            changed("robots:\n", fleet.toString()))) {
      assertThat(refusalOf(text).tooLarge()).isTrue();
    }
  }

  @Test
  void stopsAfterAHundredErrors() {
    assertThat(refusalOf(changed("G wait", "F x" + " & F x".repeat(5000))).problems())
        .hasSize(Limits.PROBLEMS + 1);
  }

  private static InvalidInputException refusalOf(String text) {
    return catchThrowableOfType(InvalidInputException.class, () -> read(text));
  }
}
