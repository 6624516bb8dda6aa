package dev.regroup.allocation;

import dev.regroup.event.Step;
import dev.regroup.mission.Robot;
import dev.regroup.state.Fleet;
import dev.regroup.state.RobotState;
import dev.regroup.tableau.IntSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** When a waiver may take effect: once the losses that could be behind it are old enough. */
final class WaiverDelay {
  private final CompiledMission compiled;
  private final Fleet fleet;
  private final OtherWays otherWays;
  private final boolean anyRestored;
  private @Nullable Map<String, Double> latestLossBySkill;

  /** {@code anyRestored} says whether a skill came back since the last revision. */
  WaiverDelay(DecisionContext context, boolean anyRestored) {
    compiled = context.compiled;
    fleet = context.fleet;
    otherWays = context.otherWays;
    this.anyRestored = anyRestored;
  }

  double notBefore(IntSet tasks, List<String> waived, @Nullable Step old) {
    if (waived.isEmpty()) {
      return 0;
    }
    // Further losses do not put off a waiver that was due without them.
    if (old != null && !anyRestored && Set.copyOf(old.waived()).containsAll(waived)) {
      return old.notBefore();
    }
    double latest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < tasks.size(); i++) {
      latest =
          Math.max(
              latest, latestLosses().getOrDefault(compiled.task(tasks.get(i)).skill(), latest));
    }
    for (RobotState body : fleet.standing()) {
      // It may be what cuts the task off.
      latest = Math.max(latest, body.lostAt().getOrDefault(Robot.MOVE, latest));
    }
    for (String task : waived) {
      for (OtherWays.Loss loss : otherWays.lossesBehind(compiled.alphabet.number(task))) {
        latest = Math.max(latest, loss.time());
      }
    }
    return Math.max(0, latest + compiled.mission.waiveAfter());
  }

  private Map<String, Double> latestLosses() {
    if (latestLossBySkill == null) {
      Map<String, Double> latest = new HashMap<>();
      for (RobotState member : fleet.robots()) {
        member
            .lostAt()
            .forEach(
                (lost, time) -> {
                  List<String> hit =
                      lost.equals(Robot.MOVE) ? member.robot().skills() : List.of(lost);
                  hit.forEach(skill -> latest.merge(skill, time, Math::max));
                });
      }
      latestLossBySkill = latest;
    }
    return latestLossBySkill;
  }
}
