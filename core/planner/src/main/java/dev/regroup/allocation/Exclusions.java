package dev.regroup.allocation;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.Waiver;
import dev.regroup.geometry.Shape;
import dev.regroup.lasso.Demand;
import dev.regroup.mission.Battery;
import dev.regroup.mission.Task;
import dev.regroup.mission.Workspace;
import dev.regroup.state.Loads;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Why a robot with the skill and a route still may not have a task. Apart from the {@link Bars},
 * each reason holds for every plan, so prices stay lower bounds.
 */
final class Exclusions {
  final Bars bars;
  private final CompiledMission compiled;
  private final MissionState state;
  private final Loads loads;
  private final Eligibility eligibility;
  private final Map<String, Boolean> stranded = new HashMap<>();
  private final boolean plain;
  private final boolean anyRange;
  private @Nullable BitSet fullForGood;

  Exclusions(CompiledMission compiled, MissionState state, Eligibility eligibility, Bars bars) {
    this.compiled = compiled;
    this.state = state;
    this.eligibility = eligibility;
    this.bars = bars;
    loads = state.loads();
    anyRange = state.fleet().anyBattery();
    plain = !anyRange && !state.amendments().hasLoads() && state.failures().byTask().isEmpty();
  }

  /** False if no robot is excluded from the task. */
  boolean concern(int task) {
    return !plain || bars.tasks().contains(task);
  }

  Waiver.@Nullable Obstacle against(RobotState member, int atom) {
    if (!concern(atom)) {
      return null;
    }
    Task task = compiled.task(atom);
    String robot = member.name();
    Waiver.Reason barred = bars.on(atom, member);
    String pick = task.sameRobotAs();
    if (barred != null) {
      return new Waiver.Obstacle(
          robot, barred, barred == Waiver.Reason.LOADED ? "" : task.region());
    } else if (state.failures().bar(task.name(), robot)) {
      return new Waiver.Obstacle(robot, Waiver.Reason.FAILED, task.name());
    } else if (anyRange && isOutOfRange(member, compiled.regionOf(atom))) {
      return new Waiver.Obstacle(robot, Waiver.Reason.BATTERY, task.region());
    } else if (pick != null
        && !robot.equals(loads.carriers().get(pick))
        && !canPick(member, pick)) {
      return new Waiver.Obstacle(robot, Waiver.Reason.NO_LOAD, pick);
    } else if (!loads.isPick(task.name())) {
      return null;
    } else if (isStranded(task.name())) {
      return new Waiver.Obstacle(
          requireNonNull(loads.carriers().get(task.name())), Waiver.Reason.LOADED, task.name());
    }
    return pick == null && isFullForGood(member)
        ? new Waiver.Obstacle(robot, Waiver.Reason.LOADED, "")
        : null;
  }

  private boolean canPick(RobotState member, String pick) {
    int atom = compiled.alphabet.number(pick);
    return !state.amendments().isCancelled(pick)
        && eligibility.allows(member, atom, Demand.alone(atom));
  }

  /** Whether its load is aboard a robot that cannot drop it. */
  private boolean isStranded(String pick) {
    String carrier = loads.carriers().get(pick);
    return carrier != null
        && stranded.computeIfAbsent(
            pick,
            unused ->
                state.amendments().dropsOf(pick).stream()
                    .filter(
                        drop ->
                            !state.amendments().isCancelled(drop)
                                && !state.failures().bar(drop, carrier))
                    .map(compiled.alphabet::number)
                    .noneMatch(
                        drop ->
                            eligibility.hasSkillAndRoute(
                                state.fleet().get(carrier), drop, Demand.alone(drop))));
  }

  private boolean isFullForGood(RobotState member) {
    if (fullForGood == null) {
      BitSet full = new BitSet();
      loads
          .carriers()
          .forEach(
              (pick, carrier) -> {
                RobotState robot = state.fleet().get(carrier);
                if (isStranded(pick)
                    && loads.aboard(carrier).stream().filter(this::isStranded).count()
                        >= robot.robot().capacity()) {
                  full.set(robot.index());
                }
              });
      fullForGood = full;
    }
    return fullForGood.get(member.index());
  }

  /** By straight lines, and as if any charger led everywhere. */
  private boolean isOutOfRange(RobotState member, Shape region) {
    Battery battery = member.robot().battery();
    double left = state.batteries().metresLeft(member);
    if (battery == null || -region.depth(member.at()) <= left) {
      return false;
    }
    Workspace workspace = state.mission().workspace();
    return workspace.chargers().stream()
        .noneMatch(charger -> -workspace.region(charger).depth(member.at()) <= left);
  }
}
