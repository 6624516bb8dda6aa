package dev.regroup.ops.audit;

import static dev.regroup.ops.recording.Spill.CLOSURE;
import static dev.regroup.ops.recording.Spill.STOP;
import static dev.regroup.ops.recording.Spill.heard;
import static dev.regroup.ops.recording.Spill.seen;
import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.Cordon;
import dev.regroup.event.MissionChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.ops.recording.Spill;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClosureAuditTest {
  @TempDir Path directory;

  @Test
  void aRobotThatWasThroughBeforeTheGatewayHadTheClosureIsToldToo() throws Exception {
    Verdict verdict = Audit.of(record(seen(11), seen(13), seen(25), CLOSURE, seen(26)));

    assertThat(verdict.findings()).isEmpty();
    assertThat(verdict.evidence().lateStops())
        .singleElement()
        .satisfies(stop -> assertThat(VerdictText.of(stop)).endsWith("had no stop 15 s later"));
  }

  @Test
  void reportsThatArriveTogetherDoNotShowThatItHadTheStop() throws Exception {
    Verdict verdict = Audit.of(record(CLOSURE, STOP, seen(30, 11), seen(30, 13), heard(30)));

    assertThat(verdict.findings()).isEmpty();
    assertThat(verdict.evidence().lateStops()).hasSize(1);
  }

  @Test
  void aRobotThatHadTheStopFailsHoweverSoonItEnters() throws Exception {
    assertThat(Audit.of(record(CLOSURE, STOP, seen(11), heard(11), seen(13))).findings())
        .map(Verdict.Finding::message)
        .containsExactly(
            "r1 entered the closed area spill at 12 s, although it had our stop since 11 s");
  }

  @Test
  void aRobotThatWasNotToldToStopFailsEvenIfAStopFollows() throws Exception {
    assertThat(Audit.of(record(CLOSURE, seen(11), seen(13), STOP, heard(14))).findings())
        .map(Verdict.Finding::message)
        .containsExactly("r1 entered the closed area spill at 12 s, and had not been told to stop");
  }

  @Test
  void aClosureCountsFromItsCordon() throws Exception {
    MissionEvent cordon = new Cordon(8, ((MissionChanged) CLOSURE).change().close(), "ann");

    assertThat(
            Audit.of(
                    record(
                        cordon,
                        seen(8.4, 11),
                        seen(9, 13),
                        CLOSURE,
                        Cordon.lifted(10),
                        seen(11, 14)))
                .findings())
        .map(Verdict.Finding::message)
        .containsExactly(
            "r1 entered the closed area spill at 8.7 s, and had not been told to stop");
    assertThat(Audit.of(record(cordon, Cordon.lifted(9), seen(11), seen(13))).findings()).isEmpty();
  }

  @Test
  void aRobotThatWasInsideMayLeaveButNotComeBack() throws Exception {
    Verdict left = Audit.of(record(seen(9, 13), CLOSURE, seen(11, 15), seen(18, 22)));
    assertThat(left.findings()).isEmpty();
    assertThat(left.evidence().lateStops()).isEmpty();

    assertThat(Audit.of(record(seen(9, 13), CLOSURE, seen(18, 22), seen(22, 18))).findings())
        .map(Verdict.Finding::check)
        .containsExactly(Check.RULES);
  }

  private Path record(MissionEvent... rest) throws IOException {
    return Spill.record(directory, rest);
  }
}
