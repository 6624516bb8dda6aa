package dev.regroup.ops.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.MissionEvent;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotsMoved;
import dev.regroup.geometry.Point;
import dev.regroup.ops.recording.History;
import dev.regroup.ops.recording.RecordingReader;
import dev.regroup.schemas.log.Entry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The recording is of release 0.2.0, with 30 simulated VDA 5050 vehicles, faults and closures. Its
 * services shared a core with a busy loop, and the planners were frozen about half of the time.
 */
class LagAuditTest {
  private static History lagged;

  @TempDir Path directory;

  private static InputStream recording() throws IOException {
    return new GZIPInputStream(
        Files.newInputStream(Path.of("src/test/resources/recordings/lagged.rec.gz")));
  }

  @BeforeAll
  static void read() throws Exception {
    try (RecordingReader reader = RecordingReader.open(recording())) {
      List<MissionEvent> events = new ArrayList<>();
      for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
        if (entry instanceof Entry.Happened happened) {
          events.add(happened.event());
        }
      }
      lagged = new History(new String(reader.submission().sourceBytes(), UTF_8), events);
    }
  }

  @Test
  void itPassesWithEveryPositionAccountedFor() throws Exception {
    Verdict verdict = Audit.of(recording());

    assertThat(verdict.findings()).isEmpty();
    assertThat(verdict.evidence().unchecked()).noneMatch(gap -> gap.message().contains("places"));
  }

  @Test
  void aPositionThatIsOffByACentimetreFails() throws Exception {
    Point named = decision(13).positions().get("r0");

    assertMisplaced(withR0At(new Point(named.x() + 0.01, named.y())));
  }

  @Test
  void aPositionFromAfterTheDecisionFails() throws Exception {
    Reassignment decision = decision(13);
    Point next =
        fixesOfR0()
            .filter(fix -> fix.time() > decision.time())
            .map(RobotsMoved.Fix::at)
            .filter(at -> !at.equals(decision.positions().get("r0")))
            .findFirst()
            .orElseThrow();

    assertMisplaced(withR0At(next));
  }

  @Test
  void aPositionFromBeforeWhatAnEarlierDecisionKnewFails() throws Exception {
    assertMisplaced(withR0At(fixesOfR0().findFirst().orElseThrow().at()));
  }

  @Test
  void aDecisionThatWasNotTheCheapestStillFails() throws Exception {
    History withSpareHands =
        lagged.under(
            lagged
                .source()
                .replaceAll("skills: \\[s\\d]", "skills: [s0,s1,s2,s3,s4,s5,s6,s7,s8,s9]"));

    assertThat(Audit.of(withSpareHands.record(directory)).findings())
        .anyMatch(finding -> finding.message().endsWith("was possible"));
  }

  @Test
  void theReportsBehindADecisionMayFollowItOrBeMissing() throws Exception {
    History samples = History.of(History.example("procure-samples"));
    List<MissionEvent> events = new ArrayList<>(samples.events());
    List<MissionEvent> overtaken =
        events.stream().filter(event -> event instanceof RobotsMoved && event.time() == 2).toList();
    events.removeAll(overtaken);
    int decided =
        events.indexOf(
                events.stream()
                    .filter(event -> event instanceof PlanRevision plan && plan.revision() == 1)
                    .findFirst()
                    .orElseThrow())
            + 1;

    Verdict cutOff =
        Audit.of(new History(samples.source(), events.subList(0, decided)).record(directory));
    assertThat(cutOff.findings()).isEmpty();
    assertThat(cutOff.evidence().unchecked())
        .anyMatch(gap -> gap.message().matches("revision 1 places .* that the history lacks"));

    assertThat(Audit.of(new History(samples.source(), events).record(directory)).findings())
        .anyMatch(finding -> finding.message().contains("where it never reported to be"));

    events.addAll(decided, overtaken);
    Verdict whole = Audit.of(new History(samples.source(), events).record(directory));
    assertThat(whole.findings()).isEmpty();
    assertThat(whole.evidence().unchecked()).isEmpty();
  }

  private void assertMisplaced(History history) throws Exception {
    assertThat(Audit.of(history.record(directory)).findings())
        .anyMatch(finding -> finding.message().startsWith("revision 13 puts r0 where it never"));
  }

  private static Stream<RobotsMoved.Fix> fixesOfR0() {
    return all(RobotsMoved.class)
        .flatMap(moved -> moved.fixes().stream())
        .filter(fix -> fix.robot().equals("r0"));
  }

  private static Reassignment decision(int revision) {
    return all(Reassignment.class).toList().get(revision);
  }

  private static <T> Stream<T> all(Class<T> kind) {
    return lagged.events().stream().filter(kind::isInstance).map(kind::cast);
  }

  private static History withR0At(Point at) {
    Reassignment old = decision(13);
    Map<String, Point> positions = new HashMap<>(old.positions());
    positions.put("r0", at);
    return lagged.with(
        Reassignment.class,
        decision ->
            decision.equals(old) ? History.altered(old, old.optimal(), positions) : decision);
  }
}
