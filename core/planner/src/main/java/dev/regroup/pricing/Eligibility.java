package dev.regroup.pricing;

import dev.regroup.compilation.AutomatonStates;
import dev.regroup.compilation.CompiledMission;
import dev.regroup.event.Jammed;
import dev.regroup.event.Waiver;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polylines;
import dev.regroup.geometry.Shape;
import dev.regroup.itinerary.Itineraries;
import dev.regroup.lasso.Demand;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Task;
import dev.regroup.mission.Workspace;
import dev.regroup.routing.Router;
import dev.regroup.state.Fleet;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Who may do a task: a robot that has the skill, has a route, that no rule forbids, and that is not
 * excluded.
 */
public final class Eligibility {
  private final CompiledMission compiled;
  private final Reachability reach;
  private final MissionState state;
  private final Fleet fleet;
  private final Map<IntSet, Boolean> doors = new HashMap<>();

  final Exclusions exclusions;

  Eligibility(
      CompiledMission compiled,
      Reachability reach,
      MissionState state,
      AutomatonStates automata,
      Refusals refusals) {
    this.state = state;
    this.compiled = compiled;
    this.reach = reach;
    fleet = state.fleet();
    exclusions = new Exclusions(compiled, state, this, automata, refusals);
  }

  public boolean allows(RobotState member, int task, Demand demand) {
    return hasSkillAndRoute(member, task, demand) && exclusions.against(member, task) == null;
  }

  boolean hasSkillAndRoute(RobotState member, int task, Demand demand) {
    return member.has(compiled.task(task).skill())
        && canGetThere(member, task, compiled.binding(member), demand);
  }

  /** Why {@link #allows} says no. */
  public Waiver.Obstacle obstacle(RobotState member, int task, Demand demand) {
    Task wanted = compiled.task(task);
    if (!member.has(wanted.skill())) {
      return new Waiver.Obstacle(member.name(), Waiver.Reason.NO_SKILL, wanted.skill());
    }
    Waiver.Obstacle excluded =
        hasSkillAndRoute(member, task, demand) ? exclusions.against(member, task) : null;
    if (excluded != null) {
      return excluded;
    }
    if (canGetThere(member, task, IntSet.EMPTY, demand)) {
      IntSet soFar = IntSet.EMPTY;
      for (int rule : compiled.binding(member).toArray()) {
        soFar = soFar.union(IntSet.of(rule));
        if (!canGetThere(member, task, soFar, demand)) {
          return new Waiver.Obstacle(member.name(), Waiver.Reason.RULE, compiled.rule(rule).name());
        }
      }
      IntSet doors =
          compiled.binding(member).intersection(compiled.temporary).filter(compiled::keepsOut);
      if (!doors.isEmpty()) {
        return new Waiver.Obstacle(
            member.name(), Waiver.Reason.RULE, compiled.rule(doors.get(0)).name());
      }
    }
    return obstacleOnTheWay(member, wanted.region());
  }

  /** Why a robot that no rule holds back cannot get to the region. */
  public Waiver.Obstacle obstacleOnTheWay(RobotState member, String region) {
    return member.lostAt().containsKey(Robot.MOVE)
        ? new Waiver.Obstacle(member.name(), Waiver.Reason.NO_SKILL, Robot.MOVE)
        : closureBefore(member, compiled.mission.workspace().region(region))
            .map(closure -> new Waiver.Obstacle(member.name(), Waiver.Reason.CLOSED, closure))
            .orElse(new Waiver.Obstacle(member.name(), Waiver.Reason.NO_ROUTE, region));
  }

  private Optional<String> closureBefore(RobotState member, Shape region) {
    return state.closures().areas().isEmpty() || !member.mobile()
        ? Optional.empty()
        : state
            .floors()
            .cleared(0)
            .routeInto(member.at(), region, List.of())
            .flatMap(route -> state.closures().metBy(route, member.robot().radius()));
  }

  /** Whether its temporary rules may cut a robot with this binding off from somewhere. */
  public boolean hasDoors(IntSet binding) {
    return !binding.isEmpty()
        && doors.computeIfAbsent(
            binding, unused -> compiled.hasDoors(binding, !state.closures().areas().isEmpty()));
  }

  /** For a robot of this radius that keeps out of the regions of these rules. */
  public Router floor(double radius, IntSet barred) {
    return compiled.outside(state.floors().of(radius), barred);
  }

  /** The robots that cannot move and stand on the way that this one would have without them. */
  public List<RobotState> inTheWayOf(RobotState member, Shape region) {
    double radius = member.robot().radius();
    if (radius == 0 || fleet.standingDiscs().isEmpty()) {
      return List.of();
    }
    List<Point> route =
        state.floors().cleared(radius).routeInto(member.at(), region, List.of()).orElse(List.of());
    return fleet.standing().stream()
        .filter(
            other ->
                Polylines.deepest(route, new Circle(other.at(), radius + other.robot().radius()))
                    >= -1e-3)
        .toList();
  }

  /** The rules among {@code binding} that a route must respect. */
  IntSet onRoute(IntSet binding, Demand demand) {
    if (binding.isEmpty()) {
      return binding;
    }
    IntSet rules =
        hasDoors(binding) ? compiled.permanent.union(demand.unbroken()) : compiled.permanent;
    return rules.intersection(binding).filter(compiled::keepsOut);
  }

  /** The areas from which a robot under these rules can do the task. */
  IntSet areas(int task, double radius, IntSet binding, Demand demand) {
    return reach.areas(
        floor(radius, IntSet.EMPTY),
        task,
        onRoute(binding, demand),
        atPlace(task, binding, demand));
  }

  /**
   * The temporary rules that cannot be put in force, since a robot has no way out of the region.
   */
  public IntSet unusableRules() {
    IntSet jammed =
        compiled.alphabet.numbers(
            state.jams().all().stream()
                .map(Jammed::subject)
                .filter(state.mission().rules()::containsKey)
                .toList());
    if (!hasDoors(compiled.temporary.union(compiled.permanent))) {
      return jammed;
    }
    List<Integer> unusable = new ArrayList<>();
    for (RobotState member : fleet.robots()) {
      if (!hasDoors(compiled.binding(member))) {
        continue;
      }
      IntSet binding = compiled.binding(member).filter(compiled::keepsOut);
      IntSet always = binding.intersection(compiled.permanent);
      binding.minus(always).filter(rule -> isShutIn(member, always, rule)).forEach(unusable::add);
    }
    return IntSet.of(unusable).union(jammed);
  }

  private boolean isShutIn(RobotState member, IntSet always, int rule) {
    if (!member.mobile()
        || Itineraries.isOutside(compiled.mission.workspace(), compiled.rule(rule), member.at())) {
      return false;
    }
    return !floor(member.robot().radius(), always)
        .canLeave(member.at(), List.of(compiled.rule(rule).region()));
  }

  private boolean canGetThere(RobotState member, int task, IntSet binding, Demand demand) {
    if (member.mobile()) {
      Point from = demand.sides().getOrDefault(member.index(), member.at());
      double radius = member.robot().radius();
      return areas(task, radius, binding, demand)
          .contains(floor(radius, onRoute(binding, demand)).areaOf(from));
    }
    Workspace workspace = compiled.mission.workspace();
    return !fleet.isCarriedOff(member.name())
        && workspace.region(compiled.task(task).region()).depth(member.at()) >= -1e-9
        && atPlace(task, binding, demand)
            .filter(
                rule ->
                    !compiled.keepsOut(rule)
                        && !Itineraries.isOutside(workspace, compiled.rule(rule), member.at()))
            .isEmpty();
  }

  private IntSet atPlace(int task, IntSet binding, Demand demand) {
    if (binding.isEmpty()) {
      return binding;
    }
    String skill = compiled.task(task).skill();
    return compiled
        .rulesNear(task)
        .filter(
            rule ->
                binding.contains(rule)
                    && (demand.rules().contains(rule) || compiled.permanent.contains(rule))
                    && (compiled.keepsOut(rule) || compiled.rule(rule).skill().equals(skill)));
  }
}
