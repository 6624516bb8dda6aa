package dev.regroup.ops.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.Reassignment;
import dev.regroup.ops.recording.History;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The checks of cost and of waiving too soon, for decisions that do not claim to be optimal. */
class CostAuditTest {
  @TempDir Path directory;

  static Stream<String> withLoadsOrBatteries() throws IOException {
    String samples = History.example("procure-samples");
    return Stream.of(
        samples.replace("speed: 8,", "speed: 8, battery: {range: 9000, chargeTime: 60},"),
        samples
            + """
            changes:
              - time: 1
                add:
                  tasks:
                    lift: {skill: open, region: doorway, penalty: 1}
                    put: {skill: open, region: doorway, penalty: 1, sameRobotAs: lift}
            """);
  }

  @ParameterizedTest
  @MethodSource("withLoadsOrBatteries")
  void aDearerPlanFails(String source) throws Exception {
    assertThat(findingsOf(modest(source))).isEmpty();
    assertThat(findingsOf(modest(source).under(source.replace("penalty: 30", "penalty: 10"))))
        .anyMatch(finding -> finding.endsWith("has violation 15, but 10 was possible"));
  }

  @ParameterizedTest
  @MethodSource("withLoadsOrBatteries")
  void anEarlyWaiverFails(String source) throws Exception {
    assertThat(findingsOf(modest(source).under(source + "waiveAfter: 60\n")))
        .anyMatch(finding -> finding.endsWith("before the loss behind it is old enough"));
  }

  @Test
  void anEarlyWaiverOfAnotherTaskThanOursFails() throws Exception {
    String tie =
        """
        id: tie
        workspace: {bounds: [0, 0, 40, 20], regions: {far: {center: [30, 5], radius: 1}}}
        robots:
          r1: {at: [0, 5], speed: 1, skills: [x]}
        tasks:
          a: {skill: x, region: far, penalty: 5}
          b: {skill: x, region: far, penalty: 5}
        formula: F a | F b
        faults: [{time: 2, robot: r1, lose: [x]}]
        """;
    History other =
        History.of(
            tie.replace(
                "b: {skill: x, region: far, penalty: 5",
                "b: {skill: x, region: far, penalty: 4.9999999"));
    String preferringA =
        tie.replace(
            "a: {skill: x, region: far, penalty: 5",
            "a: {skill: x, region: far, penalty: 4.9999995");

    Verdict onTime = Audit.of(other.under(preferringA).record(directory));
    assertThat(onTime.findings()).isEmpty();
    assertThat(onTime.evidence().unchecked())
        .anyMatch(gap -> gap.message().startsWith("revision 1 waives b where today's planner"));
    assertThat(findingsOf(other.under(preferringA + "waiveAfter: 60\n")))
        .contains("revision 1 waives b before the loss behind it is old enough");
  }

  @Test
  void checksThatWereCutShortAreNotCalledOk() throws Exception {
    String source = History.example("procure-samples");
    Verdict verdict =
        Audit.of(History.of(source).under(source.replace("r3", "r9")).record(directory));

    assertThat(VerdictText.rows(verdict, verdict.evidence()))
        .filteredOn(row -> row.title().equals(Check.RULES.title()))
        .map(VerdictText.Row::mark)
        .containsExactly("-");
  }

  private static History modest(String source) {
    return History.of(source)
        .with(
            Reassignment.class, decision -> History.altered(decision, false, decision.positions()));
  }

  private List<String> findingsOf(History history) throws Exception {
    return Audit.of(history.record(directory)).findings().stream()
        .map(Verdict.Finding::message)
        .toList();
  }
}
