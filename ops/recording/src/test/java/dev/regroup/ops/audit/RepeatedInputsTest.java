package dev.regroup.ops.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.Order;
import dev.regroup.ops.recording.History;
import dev.regroup.ops.recording.RecordingWriter;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Origin;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RepeatedInputsTest {
  private static final Entry PAUSE = act(OperatorActed.Action.PAUSE);
  private static final Entry RESUME = act(OperatorActed.Action.RESUME);

  @TempDir Path directory;

  /** Release 0.1.0 wrote it after its committed offsets had been deleted. */
  @Test
  void failsAHistoryInWhichOldActionsSentAPausedRobotOn() throws Exception {
    Verdict verdict = Audit.of(Path.of("src/test/resources/recordings/repeated-inputs.rec"));

    assertThat(verdict.findings())
        .extracting(Verdict.Finding::message)
        .anyMatch(message -> message.contains("took effect twice"))
        .contains("command 14 to rounds-a is given while the robots must hold");
  }

  @Test
  void passesActionsThatOnlyLookAlike() throws Exception {
    assertThat(findingsOn(input(1), PAUSE, input(2), RESUME, input(3), PAUSE, input(4), RESUME))
        .isEmpty();
  }

  @Test
  void failsAnInputThatComesAgainAndTheCommandsThatItLetThrough() throws Exception {
    assertThat(findingsOn(input(1), PAUSE, input(2), RESUME, input(3), PAUSE, input(2), RESUME))
        .contains("the input at offset 2 of regroup.missions-0 took effect twice")
        .anyMatch(message -> message.contains("while the robots must hold"));
  }

  @Test
  void failsAResentCommandThatWasReplaced() throws Exception {
    Entry resent =
        new Entry.Resent(
            new CommandIssued(0, 99, "r2", 0, new Order.Work(0, "take_sample", "retrieve", 0, 1)));

    assertThat(findingsOn(resent))
        .containsExactly("command 99 to r2 is sent again, but is not its latest");
  }

  /** Audits an honest run with these entries before it. */
  private List<String> findingsOn(Entry... first) throws Exception {
    Path file =
        History.of(History.example("procure-samples"))
            .record(directory, RecordingWriter.PLANNER_VERSION, first);
    return Audit.of(file).findings().stream().map(Verdict.Finding::message).toList();
  }

  private static Entry input(long offset) {
    return new Entry.Input(0, new Origin(Topic.MISSIONS, 0, offset, 1000 + offset));
  }

  private static Entry act(OperatorActed.Action action) {
    return new Entry.Happened(new OperatorActed(0, action, null, "operator"));
  }
}
