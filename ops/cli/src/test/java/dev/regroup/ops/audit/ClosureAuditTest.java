package dev.regroup.ops.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.MissionChanged;
import dev.regroup.event.RobotsMoved;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.ops.recording.History;
import dev.regroup.reading.MissionReader;
import dev.regroup.state.MissionState;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClosureAuditTest {
  private static final String MISSION =
      """
      id: spill
      workspace: {bounds: [0, 0, 100, 100], regions: {dock: {center: [90, 5], radius: 1}}}
      robots:
        busy: {at: [5, 5], speed: 1, skills: [lift]}
        idle: {at: [5, 50], speed: 1, skills: [look]}
      tasks: {load: {skill: lift, region: dock, penalty: 1}}
      changes: [{time: 10, close: {spill: [[8, 45], [20, 45], [20, 55], [8, 55]]}}]
      """;

  /** The closure is for second 10. The robot is outside at one time, and inside a second later. */
  @ParameterizedTest
  @CsvSource({
    "1, 10, 14, true",
    "1, 10, 12, false",
    "10, 10, 14, false",
    "10, 10, 41, true",
    "1, 13, 14, false",
    "1, 13, 17, true"
  })
  void aRobotHasThreeRealSecondsFromWhenTheGatewayHadTheClosure(
      double speed, double known, double outside, boolean found) {
    Mission mission = MissionReader.read("spill", MISSION).mission();
    MissionState state = new MissionState(mission);
    Findings findings = new Findings();
    PlaceCheck check = new PlaceCheck(state, findings, () -> 0.5, speed);
    check.take(seen(known, 5));
    History.of(MISSION).events().stream()
        .filter(MissionChanged.class::isInstance)
        .forEach(state::apply);
    check.take(seen(outside, 7));
    check.take(seen(outside + 1, 9));
    assertThat(findings.all()).hasSize(found ? 1 : 0);
  }

  private static RobotsMoved seen(double time, double x) {
    return new RobotsMoved(time, List.of(new RobotsMoved.Fix("idle", time, new Point(x, 50))));
  }
}
