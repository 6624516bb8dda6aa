package dev.regroup.allocation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.MissionChanged;
import dev.regroup.event.Status;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.mission.Mission;
import dev.regroup.reading.ChangeReader;
import dev.regroup.simulation.Field;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class OpenMissionTest {
  private final Mission mission = new Field("true").with("open: true").mission();
  private Reallocator reallocator = new Reallocator(mission, Strategy.LOCAL);

  private MissionChanged change(double time, String yaml) {
    MissionChanged changed =
        reallocator.consider(
            time,
            ChangeReader.read(
                reallocator.state(),
                "change",
                yaml.getBytes(UTF_8),
                new ChangeReader.Sender(name -> false, instant -> 0)),
            "ada");
    reallocator.apply(changed);
    if (reallocator.needsRevision()) {
      reallocator.apply(reallocator.decide(time));
    }
    return changed;
  }

  @Test
  void whatIsFinishedLeavesTheState() {
    reallocator.apply(reallocator.decide(0));
    List<Integer> sizes = new ArrayList<>();
    for (int order = 1; order <= 4500; order++) {
      change(
          order,
          "add: {regions: {at%1$s: {center: [30, 30], radius: 1}}, tasks: {p%1$s: {skill: scan, region: at%1$s, penalty: 1}, d%1$s: {skill: scan, region: base, penalty: 1, sameRobotAs: p%1$s}}}"
              .formatted(order));
      assertThat(reallocator.state().agenda().steps()).hasSize(2);
      for (Step step : List.copyOf(reallocator.state().agenda().steps())) {
        reallocator.apply(
            new StepFinished(
                order + 0.5, step.id(), step.assigned(), step.waived(), List.of(), List.of()));
      }
      if (order % 1500 == 0) {
        sizes.add(reallocator.snapshot().length);
        reallocator = Reallocator.restore(mission, Strategy.LOCAL, reallocator.snapshot());
      }
    }
    assertThat(reallocator.state().status()).isEqualTo(Status.IDLE);
    assertThat(reallocator.state().mission().tasks())
        .hasSizeLessThan(2600)
        .containsKey("p4500")
        .doesNotContainKey("p1");
    assertThat(sizes.get(2)).isLessThan(sizes.get(0) * 11 / 10);
  }

  @Test
  void aChangeThatNoFleetCouldSatisfyLeavesNothingBehind() {
    reallocator.apply(reallocator.decide(0));
    String task = "tasks: {look: {skill: scan, region: base, penalty: 1}}";
    assertThat(change(1, "add: {%s, formula: 'F look & G !look'}".formatted(task)).refusedBecause())
        .isNotNull();
    assertThat(reallocator.state().revision()).isZero();
    assertThat(change(2, "add: {%s}".formatted(task)).refusedBecause()).isNull();
    assertThat(reallocator.state().agenda().steps())
        .singleElement()
        .matches(step -> step.assigned().containsKey("look"));
  }
}
