package dev.regroup.reallocator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.HealthChanged;
import dev.regroup.event.StopMade;
import dev.regroup.geometry.Point;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Origin;
import java.util.List;
import org.junit.jupiter.api.Test;

class RevisionPacingTest {
  private static final Entry STOP =
      new Entry.Happened(new StopMade(1, 1, "stop 2 of o", "r", true));
  private static final Entry LOSS =
      new Entry.Happened(
          new HealthChanged(
              1,
              "r",
              List.of("move"),
              List.of(),
              new Point(0, 0),
              HealthChanged.Cause.REPORT,
              false));

  private long now = 10_000;
  private final RevisionPacing pacing = new RevisionPacing(() -> now);

  private static Origin writtenAt(long time) {
    return new Origin(Topic.PROGRESS, 0, 0, time);
  }

  @Test
  void onlyRoutineWorkWaitsAndOnlyBrieflyWhileBehind() {
    pacing.revised();
    assertThat(pacing.mayWait(writtenAt(now - 20), List.of(STOP))).isFalse();
    assertThat(pacing.mayWait(writtenAt(0), List.of(STOP))).isTrue();
    assertThat(pacing.mayWait(writtenAt(0), List.of(STOP, LOSS))).isFalse();
    now += 250;
    assertThat(pacing.mayWait(writtenAt(0), List.of())).isFalse();
  }
}
