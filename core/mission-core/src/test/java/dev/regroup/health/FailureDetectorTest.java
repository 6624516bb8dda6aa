package dev.regroup.health;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.HealthChanged.Cause;
import dev.regroup.health.FailureDetector.Change;
import java.util.List;
import org.junit.jupiter.api.Test;

class FailureDetectorTest {
  private static final List<String> ALL = List.of("photo", "lift", "move");
  private static final List<String> PHOTO = List.of("photo");
  private static final List<String> NONE = List.of();

  private final FailureDetector detector = new FailureDetector(ALL, Thresholds.REAL, 0);

  @Test
  void anExplicitReportCountsAtOnceAndOnlyOnce() {
    detector.reported(List.of("photo", "undeclared"), NONE);
    assertThat(detector.takeChange()).hasValue(new Change(PHOTO, NONE, Cause.REPORT));
    detector.reported(PHOTO, NONE);
    assertThat(detector.takeChange()).isEmpty();
    detector.reported(NONE, PHOTO);
    assertThat(detector.takeChange()).hasValue(new Change(NONE, PHOTO, Cause.REPORT));
  }

  @Test
  void illHealthMustLastToCountAndSoMustRecovery() {
    for (int second = 0; second < 20; second++) {
      detector.sensed(second, second % 3 == 2 ? NONE : PHOTO);
      assertThat(detector.takeChange()).isEmpty();
    }
    detector.sensed(20, PHOTO);
    assertThat(detector.takeChange()).hasValue(new Change(PHOTO, NONE, Cause.TELEMETRY));
    detector.sensed(21, NONE);
    detector.sensed(22.9, NONE);
    assertThat(detector.takeChange()).isEmpty();
    detector.sensed(23, NONE);
    assertThat(detector.takeChange()).hasValue(new Change(NONE, PHOTO, Cause.TELEMETRY));
  }

  @Test
  void aRobotBackFromSilenceRegainsOnlyWhatIsWell() {
    detector.heard(1);
    detector.tick(5.9);
    assertThat(detector.takeChange()).isEmpty();
    detector.tick(6);
    assertThat(detector.takeChange()).hasValue(new Change(ALL, NONE, Cause.SILENCE));
    detector.heard(9);
    detector.sensed(9, PHOTO);
    assertThat(detector.takeChange().orElseThrow().restored()).containsExactly("lift", "move");
  }

  @Test
  void aBatteryMustRechargeWellAboveTheLevelThatTookItsRobotOut() {
    detector.charged(0.15);
    assertThat(detector.takeChange()).isEmpty();
    detector.charged(0.14);
    assertThat(detector.takeChange()).hasValue(new Change(ALL, NONE, Cause.BATTERY));
    detector.charged(0.2);
    assertThat(detector.takeChange()).isEmpty();
    detector.charged(0.3);
    assertThat(detector.takeChange()).hasValue(new Change(NONE, ALL, Cause.BATTERY));
  }

  @Test
  void aRobotCannotUndoAnOperatorsTakeOut() {
    detector.takeOut();
    assertThat(detector.takeChange()).hasValue(new Change(ALL, NONE, Cause.OPERATOR));
    detector.reported(PHOTO, List.of("lift", "move"));
    assertThat(detector.takeChange()).isEmpty();
    detector.putBack();
    assertThat(detector.takeChange().orElseThrow().restored()).containsExactly("lift", "move");
  }

  @Test
  void commandsThatFailedForALostSkillDoNotOutliveTheLoss() {
    detector.tick(5);
    detector.abandoned(ALL);
    assertThat(detector.takeChange().orElseThrow().cause()).isEqualTo(Cause.SILENCE);
    detector.heard(6);
    assertThat(detector.takeChange().orElseThrow().restored()).isEqualTo(ALL);
  }

  @Test
  void anAnswerBringsBackARobotThatIgnoredCommandsButNotASkillThatKeptFailing() {
    detector.abandoned(ALL);
    assertThat(detector.takeChange()).hasValue(new Change(ALL, NONE, Cause.UNRESPONSIVE));
    detector.responded();
    assertThat(detector.takeChange().orElseThrow().restored()).isEqualTo(ALL);
    detector.abandoned(PHOTO);
    detector.responded();
    assertThat(detector.takeChange()).hasValue(new Change(PHOTO, NONE, Cause.UNRESPONSIVE));
  }

  @Test
  void aSuccessorRepeatsNoVerdict() {
    detector.reported(PHOTO, NONE);
    FailureDetector successor = new FailureDetector(ALL, Thresholds.REAL, 100, detector.losses());
    successor.tick(104);
    assertThat(successor.takeChange()).isEmpty();
    successor.reported(NONE, PHOTO);
    assertThat(successor.takeChange()).hasValue(new Change(NONE, PHOTO, Cause.REPORT));
  }
}
