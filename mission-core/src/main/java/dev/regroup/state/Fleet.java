package dev.regroup.state;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.SpareAdded;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The robots with their places and health. Spares come after the mission's own robots. */
public final class Fleet {
  private final List<Member> members;
  private final Map<String, Integer> indexes;
  private final Map<String, List<Integer>> indexesBySkill;

  public Fleet(Mission mission) {
    this(new ArrayList<>(), new HashMap<>(), new HashMap<>());
    mission.robots().values().forEach(this::add);
  }

  private Fleet(
      List<Member> members,
      Map<String, Integer> indexes,
      Map<String, List<Integer>> indexesBySkill) {
    this.indexesBySkill = indexesBySkill;
    this.members = members;
    this.indexes = indexes;
  }

  public Fleet copy() {
    Map<String, List<Integer>> bySkill = new HashMap<>(indexesBySkill);
    bySkill.replaceAll((skill, robots) -> new ArrayList<>(robots));
    return new Fleet(new ArrayList<>(members), new HashMap<>(indexes), bySkill);
  }

  public void apply(MissionEvent event) {
    if (event instanceof HealthChanged change && knows(change.robot())) {
      Member old = get(change.robot());
      Map<String, Double> lostAt = new TreeMap<>(old.lostAt());
      change.lost().forEach(skill -> lostAt.putIfAbsent(skill, change.time()));
      change.restored().forEach(lostAt::remove);
      members.set(old.index(), new Member(old.index(), old.robot(), change.at(), lostAt));
    } else if (event instanceof SpareAdded spare && !knows(spare.robot().name())) {
      add(spare.robot());
    } else if (event instanceof RobotsMoved moved) {
      moved.fixes().forEach(fix -> place(fix.robot(), fix.at()));
    } else if (event instanceof Reassignment decision) {
      decision.positions().forEach(this::place);
    }
  }

  public boolean knows(String name) {
    return indexes.containsKey(name);
  }

  public Member get(String name) {
    return members.get(requireNonNull(indexes.get(name), name));
  }

  public Member get(int index) {
    return members.get(index);
  }

  public int size() {
    return members.size();
  }

  public List<Member> members() {
    return Collections.unmodifiableList(members);
  }

  /** Those that were declared with the skill, whether they still have it or not. */
  public List<Member> declaredWith(String skill) {
    List<Integer> robots = indexesBySkill.getOrDefault(skill, List.of());
    List<Member> found = new ArrayList<>(robots.size());
    robots.forEach(index -> found.add(members.get(index)));
    return found;
  }

  private void add(Robot robot) {
    Integer index = members.size();
    for (String skill : robot.skills()) {
      indexesBySkill.computeIfAbsent(skill, unused -> new ArrayList<>()).add(index);
    }
    indexes.put(robot.name(), index);
    members.add(new Member(index, robot, robot.at(), Map.of()));
  }

  private void place(String name, Point at) {
    Integer index = indexes.get(name);
    if (index != null) {
      Member old = members.get(index);
      members.set(index, new Member(index, old.robot(), at, old.lostAt()));
    }
  }
}
