package dev.regroup.ops.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.RobotWaits;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.ops.fleet.MissionView.Kind;
import dev.regroup.ops.fleet.MissionView.Trouble;
import dev.regroup.reading.MissionReader;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.log.RoundSnapshot;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class MissionViewTest {
  private static final Mission MISSION =
      MissionReader.read(
              "mission",
              """
              id: aisle
              open: true
              workspace: {bounds: [0, 0, 10, 10], regions: {dock: {center: [5, 5], radius: 1}}}
              robots:
                ann: {at: [1, 1], speed: 1, skills: [lift]}
                bob: {at: [3, 1], speed: 1, skills: [lift]}
              """)
          .mission();

  private final MissionView view = new MissionView(MISSION);

  @Test
  void aWaitIsTroubleAfterAMinuteWhoeverIsInTheWay() {
    happen(new RobotWaits(10, "ann", "cy"));
    happen(new RobotWaits(50, "ann", "bob"));
    assertThat(troubleOf(view, "ann", 69)).isNull();
    assertThat(troubleOf(view, "ann", 70))
        .isEqualTo(new Trouble(Kind.WAITING, 60, List.of(), "bob", null, List.of()));

    happen(new RobotWaits(71, "ann", null));
    happen(new RobotWaits(72, "ann", "bob"));
    assertThat(troubleOf(view, "ann", 100)).isNull();
  }

  @Test
  void aPauseIsNoWait() {
    happen(new RobotWaits(10, "ann", "bob"));
    happen(new OperatorActed(20, OperatorActed.Action.PAUSE, null, "ada"));
    assertThat(troubleOf(view, "ann", 500)).isNull();
    happen(new OperatorActed(500, OperatorActed.Action.RESUME, null, "ada"));
    assertThat(troubleOf(view, "ann", 510)).isNull();
    assertThat(troubleOf(view, "ann", 560)).isNotNull();
  }

  @Test
  void theClockRunsOnAtTheMissionsSpeed() {
    happen(new RobotWaits(10, "ann", "bob"));
    assertThat(view.timeAt(3000, 20)).isEqualTo(70);
  }

  @Test
  void aSnapshotStandsForAllBeforeIt() {
    HealthChanged.Cause cause = HealthChanged.Cause.UNRESPONSIVE;
    happen(new HealthChanged(5, "bob", List.of("move"), List.of(), new Point(3, 1), cause, false));
    happen(new RobotWaits(10, "ann", "bob"));
    Entry snapshot = new RoundSnapshot(view.state().save(), List.of()).write(MISSION, 20);

    MissionView late = new MissionView(MISSION);
    late.awaitSnapshot(2);
    late.caughtUp(true);
    Entry older = new RoundSnapshot(late.state().save(), List.of()).write(MISSION, 1);
    late.take(new Message("aisle", 1, 0, List.of(older)), 0);
    assertThat(late.current()).isFalse();
    late.take(new Message("aisle", 2, 0, List.of(snapshot)), 0);

    assertThat(late.current()).isTrue();
    assertThat(troubleOf(late, "bob", 80))
        .isEqualTo(new Trouble(Kind.STUCK, 75, List.of("move"), null, null, List.of()));
    assertThat(troubleOf(late, "ann", 80))
        .isEqualTo(new Trouble(Kind.WAITING, 60, List.of(), "bob", null, List.of()));
  }

  private void happen(MissionEvent event) {
    view.take(new Message("aisle", view.nextEntry(), 0, List.of(new Entry.Happened(event))), 0);
  }

  private static @Nullable Trouble troubleOf(MissionView view, String robot, double time) {
    return view.troubleOf(view.state().fleet().get(robot), List.of(), time);
  }
}
