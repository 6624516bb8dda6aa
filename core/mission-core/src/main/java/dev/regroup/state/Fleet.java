package dev.regroup.state;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.HealthChanged;
import dev.regroup.event.OperatorActed;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The robots with their places and health. Spares come after the mission's own robots. */
public final class Fleet {
  /** Only what differs from the mission file. */
  record Saved(
      List<Robot> spares,
      Map<String, Point> places,
      Map<String, Map<String, Double>> lostAt,
      Set<String> takenOut) {}

  private final List<RobotState> robots = new ArrayList<>();
  private final Map<String, Integer> indexes = new LinkedHashMap<>();
  private final Map<String, List<Integer>> indexesBySkill = new HashMap<>();
  private final Set<String> takenOut = new TreeSet<>();
  private final int declared;
  private int impaired;
  private int lost;

  Fleet(Mission mission) {
    mission.robots().values().forEach(this::add);
    declared = robots.size();
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(indexes.keySet());
  }

  /** How many robots lack a skill. */
  public int impaired() {
    return impaired;
  }

  /** How many lack every skill. */
  public int lost() {
    return lost;
  }

  /** Whether an operator has taken the robot out, and not put it back. */
  public boolean isTakenOut(String name) {
    return takenOut.contains(name);
  }

  public boolean knows(String name) {
    return indexes.containsKey(name);
  }

  public RobotState get(String name) {
    return robots.get(requireNonNull(indexes.get(name), name));
  }

  public RobotState get(int index) {
    return robots.get(index);
  }

  public int size() {
    return robots.size();
  }

  public List<RobotState> robots() {
    return Collections.unmodifiableList(robots);
  }

  /** Those that were declared with the skill, whether they still have it or not. */
  public List<RobotState> declaredWith(String skill) {
    List<Integer> declaring = indexesBySkill.getOrDefault(skill, List.of());
    List<RobotState> found = new ArrayList<>(declaring.size());
    declaring.forEach(index -> found.add(robots.get(index)));
    return found;
  }

  void add(Robot robot) {
    if (knows(robot.name())) {
      return;
    }
    Integer index = robots.size();
    for (String skill : robot.skills()) {
      indexesBySkill.computeIfAbsent(skill, unused -> new ArrayList<>()).add(index);
    }
    indexes.put(robot.name(), index);
    robots.add(new RobotState(index, robot, robot.at(), Map.of()));
  }

  void place(String name, Point at) {
    Integer index = indexes.get(name);
    if (index != null) {
      RobotState old = robots.get(index);
      robots.set(index, new RobotState(index, old.robot(), at, old.lostAt()));
    }
  }

  void changeHealth(HealthChanged change) {
    if (knows(change.robot())) {
      Map<String, Double> lostAt = new TreeMap<>(get(change.robot()).lostAt());
      change.lost().forEach(skill -> lostAt.putIfAbsent(skill, change.time()));
      change.restored().forEach(lostAt::remove);
      setLosses(change.robot(), lostAt);
      place(change.robot(), change.at());
    }
  }

  void steer(OperatorActed acted) {
    String robot = acted.robot();
    if (robot != null && acted.action() == OperatorActed.Action.TAKE_OUT) {
      takenOut.add(robot);
    } else if (robot != null && acted.action() == OperatorActed.Action.PUT_BACK) {
      takenOut.remove(robot);
    }
  }

  Saved save() {
    Saved saved =
        new Saved(new ArrayList<>(), new LinkedHashMap<>(), new LinkedHashMap<>(), takenOut);
    for (RobotState robot : robots) {
      if (robot.index() >= declared) {
        saved.spares().add(robot.robot());
      }
      if (!robot.at().equals(robot.robot().at())) {
        saved.places().put(robot.name(), robot.at());
      }
      if (robot.impaired()) {
        saved.lostAt().put(robot.name(), robot.lostAt());
      }
    }
    return saved;
  }

  void load(Saved saved) {
    saved.spares().forEach(this::add);
    saved.places().forEach(this::place);
    saved.lostAt().forEach(this::setLosses);
    takenOut.addAll(saved.takenOut());
  }

  private void setLosses(String name, Map<String, Double> lostAt) {
    RobotState old = get(name);
    RobotState now = new RobotState(old.index(), old.robot(), old.at(), lostAt);
    robots.set(now.index(), now);
    impaired += Boolean.compare(now.impaired(), old.impaired());
    lost += Boolean.compare(now.lost(), old.lost());
  }
}
