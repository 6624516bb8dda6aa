package dev.regroup.pricing;

import dev.regroup.compilation.CompiledMission;
import dev.regroup.lasso.Demand;
import dev.regroup.matching.RobotGroup;
import dev.regroup.routing.Router;
import dev.regroup.state.Fleet;
import dev.regroup.state.RobotState;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Sorts the fleet into groups of robots that are eligible for the same tasks, as each is needed.
 */
public final class RobotGroups {
  private record Kind(IntSet binding, double radius) {}

  private record Question(int task, Demand demand) {}

  /** The mobile robots with one skill and one radius that the same rules bind. */
  private final class ByRules {
    final IntSet binding;
    final double radius;
    private final Map<IntSet, Map<IntSet, List<RobotGroup>>> answers = new HashMap<>();
    private final Map<IntSet, Map<Integer, RobotGroup>> byRulesAndArea = new HashMap<>();
    private int[] robots = new int[16];
    private int size;

    ByRules(IntSet binding, double radius) {
      this.radius = radius;
      this.binding = binding;
    }

    void add(int robot) {
      if (size == robots.length) {
        robots = Arrays.copyOf(robots, 4 * size);
      }
      robots[size++] = robot;
    }

    List<RobotGroup> eligibleFor(int task, Demand demand) {
      IntSet onRoute = eligibility.onRoute(binding, demand);
      IntSet areas = eligibility.areas(task, radius, binding, demand);
      Map<IntSet, List<RobotGroup>> byAreas =
          answers.computeIfAbsent(onRoute, unused -> new HashMap<>());
      List<RobotGroup> groups = byAreas.get(areas);
      if (groups == null) {
        Map<Integer, RobotGroup> byArea = byRulesAndArea.computeIfAbsent(onRoute, this::divide);
        groups =
            IntStream.of(areas.toArray()).mapToObj(byArea::get).filter(Objects::nonNull).toList();
        byAreas.put(areas, groups);
      }
      return groups;
    }

    private Map<Integer, RobotGroup> divide(IntSet onRoute) {
      Router floor = eligibility.floor(radius, onRoute);
      if (floor.isUndivided()) {
        return Map.of(0, new RobotGroup(Arrays.copyOf(robots, size)));
      }
      Map<Integer, IntStream.Builder> byArea = new HashMap<>();
      for (int i = 0; i < size; i++) {
        byArea
            .computeIfAbsent(floor.areaOf(fleet.get(robots[i]).at()), area -> IntStream.builder())
            .add(robots[i]);
      }
      Map<Integer, RobotGroup> groups = new HashMap<>();
      byArea.forEach(
          (area, indexes) -> groups.put(area, new RobotGroup(indexes.build().toArray())));
      return groups;
    }
  }

  /** The robots with one skill. One that cannot move is a group of its own. */
  private final class BySkill {
    // The list repeats the map's values, so that the usual single band needs no iterator.
    private final List<ByRules> alikes = new ArrayList<>();
    private final Map<Kind, ByRules> byKind = new HashMap<>();
    private final Map<RobotGroup, RobotState> stationary = new LinkedHashMap<>();
    private final Map<Question, List<RobotGroup>> answers = new HashMap<>();

    void add(RobotState member, IntSet binding) {
      if (!member.mobile()) {
        stationary.put(new RobotGroup(new int[] {member.index()}), member);
        return;
      }
      Kind kind = new Kind(binding, member.robot().radius());
      ByRules alike = byKind.get(kind);
      if (alike == null) {
        alike = new ByRules(binding, kind.radius());
        alikes.add(alike);
        byKind.put(kind, alike);
      }
      alike.add(member.index());
    }

    List<RobotGroup> eligibleFor(int task, Demand demand) {
      boolean exclusive = eligibility.exclusions.concern(task);
      if (alikes.size() == 1 && stationary.isEmpty() && !exclusive) {
        return alikes.get(0).eligibleFor(task, demand);
      }
      return exclusive
          ? answers.computeIfAbsent(
              new Question(task, demand), unused -> sortOut(task, demand, true))
          : sortOut(task, demand, exclusive);
    }

    private List<RobotGroup> sortOut(int task, Demand demand, boolean exclusive) {
      List<RobotGroup> groups = new ArrayList<>();
      alikes.forEach(
          alike ->
              alike
                  .eligibleFor(task, demand)
                  .forEach(
                      group ->
                          groups.add(
                              exclusive
                                  ? group.filter(
                                      robot ->
                                          eligibility.exclusions.against(fleet.get(robot), task)
                                              == null)
                                  : group)));
      stationary.forEach(
          (group, member) -> {
            if (eligibility.allows(member, task, demand)) {
              groups.add(group);
            }
          });
      return groups;
    }
  }

  private final CompiledMission compiled;
  private final Fleet fleet;
  private final Eligibility eligibility;
  private final Map<String, BySkill> bySkill = new HashMap<>();

  RobotGroups(CompiledMission compiled, Fleet fleet, Eligibility eligibility) {
    this.compiled = compiled;
    this.fleet = fleet;
    this.eligibility = eligibility;
  }

  public List<RobotGroup> eligibleFor(int task, Demand demand) {
    String skill = compiled.task(task).skill();
    if (!demand.sides().isEmpty()) {
      return fleet.declaredWith(skill).stream()
          .filter(member -> eligibility.allows(member, task, demand))
          .map(member -> new RobotGroup(new int[] {member.index()}))
          .toList();
    }
    BySkill skilled = bySkill.get(skill);
    if (skilled == null) {
      skilled = new BySkill();
      for (RobotState member : fleet.declaredWith(skill)) {
        if (!member.lostAt().containsKey(skill)) {
          skilled.add(member, compiled.binding(member));
        }
      }
      bySkill.put(skill, skilled);
    }
    return skilled.eligibleFor(task, demand);
  }
}
