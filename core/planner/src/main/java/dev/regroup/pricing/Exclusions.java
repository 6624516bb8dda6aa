package dev.regroup.pricing;

import static java.util.Objects.requireNonNull;

import dev.regroup.compilation.AutomatonStates;
import dev.regroup.compilation.CompiledMission;
import dev.regroup.event.Jammed;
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
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Why a robot with the skill and a route still may not have a task. Apart from jams and {@link
 * Refusals}, each reason holds for every plan, so prices stay lower bounds.
 */
final class Exclusions {
  private final Refusals refusals;
  private final AutomatonStates automata;
  private final Map<Integer, List<Integer>> neededDrops = new HashMap<>();
  private final CompiledMission compiled;
  private final MissionState state;
  private final Loads loads;
  private final Eligibility eligibility;
  private final Map<String, Boolean> stranded = new HashMap<>();
  private final boolean plain;
  private final boolean anyRange;
  private @Nullable BitSet fullForGood;

  Exclusions(
      CompiledMission compiled,
      MissionState state,
      Eligibility eligibility,
      AutomatonStates automata,
      Refusals refusals) {
    this.compiled = compiled;
    this.state = state;
    this.eligibility = eligibility;
    this.automata = automata;
    this.refusals = refusals;
    loads = state.loads();
    anyRange = state.fleet().anyBattery();
    plain =
        !anyRange
            && !state.amendments().hasLoads()
            && state.failures().byTask().isEmpty()
            && state.jams().all().isEmpty()
            && state.fleet().windingDown().isEmpty();
  }

  /** False if no robot is excluded from the task. */
  boolean concern(int task) {
    return !plain || refusals.tasks().contains(task);
  }

  Waiver.@Nullable Obstacle against(RobotState member, int atom) {
    if (!concern(atom)) {
      return null;
    }
    Task task = compiled.task(atom);
    String robot = member.name();
    String pick = task.sameRobotAs();
    Waiver.Obstacle own = againstTaskAlone(member, atom);
    if (own != null) {
      return own;
    } else if (state.fleet().windingDown().contains(robot) && !isAboutToFinish(member, task)) {
      return new Waiver.Obstacle(robot, Waiver.Reason.WINDING_DOWN, "");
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
        : againstDrop(member, atom);
  }

  /** What keeps a robot that could pick a load from the drop that every plan has for it. */
  private Waiver.@Nullable Obstacle againstDrop(RobotState member, int pick) {
    for (int drop :
        plain ? List.<Integer>of() : neededDrops.computeIfAbsent(pick, this::dropsNeededAfter)) {
      if (!eligibility.hasSkillAndRoute(member, drop, Demand.alone(drop))) {
        return eligibility.obstacle(member, drop, Demand.alone(drop));
      } else if (againstTaskAlone(member, drop) != null) {
        return againstTaskAlone(member, drop);
      }
    }
    return null;
  }

  private List<Integer> dropsNeededAfter(int pick) {
    String name = compiled.task(pick).name();
    List<String> drops = state.amendments().dropsOf(name);
    if (drops.size() != 1 || !loads.leavesLoad(name) || loads.carriers().containsKey(name)) {
      return List.of();
    }
    int drop = compiled.alphabet.number(drops.get(0));
    List<Integer> shared =
        compiled.conjunctsWith(drop).stream()
            .filter(compiled.conjunctsWith(pick)::contains)
            .toList();
    return automata.necessaryFor(shared).contains(drop) ? List.of(drop) : List.of();
  }

  private Waiver.@Nullable Obstacle againstTaskAlone(RobotState member, int atom) {
    Task task = compiled.task(atom);
    Jammed jam = state.jams().of(task.name(), member.name()).orElse(null);
    if (jam != null) {
      return jam.blockers().isEmpty()
          ? new Waiver.Obstacle(member.name(), Waiver.Reason.NO_ROUTE, task.region())
          : new Waiver.Obstacle(jam.blockers().get(0), Waiver.Reason.IN_THE_WAY, task.region());
    } else if (state.failures().bar(task.name(), member.name())) {
      return new Waiver.Obstacle(member.name(), Waiver.Reason.FAILED, task.name());
    } else if (anyRange && isOutOfRange(member, compiled.regionOf(atom))) {
      return new Waiver.Obstacle(member.name(), Waiver.Reason.BATTERY, task.region());
    }
    return refusals.against(member, atom, task);
  }

  /** Whether it has the task's load aboard, or stands at the task and has nothing to do before. */
  private boolean isAboutToFinish(RobotState member, Task task) {
    String pick = task.sameRobotAs();
    return (pick != null && member.name().equals(loads.carriers().get(pick)))
        || Stream.of(task.name(), pick)
            .filter(Objects::nonNull)
            .anyMatch(
                own ->
                    state.mission().regionOf(own).depth(member.at()) >= 0
                        && state.agenda().index().holding(own).stream()
                            .anyMatch(
                                step ->
                                    !step.repeats()
                                        && state.agenda().isNextFor(member.name(), step.id())));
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
                                && !state.failures().bar(drop, carrier)
                                && state.jams().of(drop, carrier).isEmpty())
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
