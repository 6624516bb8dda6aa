package dev.regroup.pricing;

import dev.regroup.compilation.CompiledMission;
import dev.regroup.event.Jammed;
import dev.regroup.event.Step;
import dev.regroup.mission.Robot;
import dev.regroup.state.Batteries;
import dev.regroup.state.Closures;
import dev.regroup.state.Fleet;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import dev.regroup.tableau.IntSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** When a waiver may take effect: once the losses that could be behind it are old enough. */
public final class WaiverDelay {
  /** Seconds from the end of a closure until the revision for that has surely come. */
  public static final double TIME_TO_REOPEN = 5;

  private final CompiledMission compiled;
  private final Fleet fleet;
  private final MissionState state;
  private final OtherWays otherWays;
  private final boolean anyRestored;
  private @Nullable Map<String, Double> latestLossBySkill;

  /**
   * {@code anyRestored} says whether a skill, a way or a load came back since the last revision.
   */
  WaiverDelay(
      CompiledMission compiled, MissionState state, OtherWays otherWays, boolean anyRestored) {
    this.compiled = compiled;
    this.state = state;
    this.otherWays = otherWays;
    fleet = state.fleet();
    this.anyRestored = anyRestored;
  }

  public double notBefore(IntSet tasks, List<String> waived, @Nullable Step old) {
    if (waived.isEmpty()) {
      return 0;
    }
    // Further losses do not put off a waiver that was due without them.
    if (old != null
        && !old.waits()
        && !anyRestored
        && Set.copyOf(old.waived()).containsAll(waived)) {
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
    double retried = 0;
    for (Closures.Closure closure : state.closures().byName().values()) {
      latest = Math.max(latest, closure.since());
      retried = Math.max(retried, closure.provisional() ? closure.until() + TIME_TO_REOPEN : 0);
    }
    for (Batteries.Reading reading : state.batteries().readings().values()) {
      latest = Math.max(latest, reading.replannedAt());
    }
    for (Jammed jam : state.jams().all()) {
      latest = Math.max(latest, jam.time());
    }
    for (String task : waived) {
      for (double failedAt : state.failures().of(task).values()) {
        latest = Math.max(latest, failedAt);
      }
      for (OtherWays.Loss loss : otherWays.lossesBehind(compiled.alphabet.number(task))) {
        latest = Math.max(latest, loss.time());
      }
    }
    return Math.max(retried, latest + compiled.mission.waiveAfter());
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
