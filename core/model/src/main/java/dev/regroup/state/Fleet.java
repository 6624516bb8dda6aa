package dev.regroup.state;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.HealthChanged;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.RobotPlaced;
import dev.regroup.geometry.Circle;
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
import org.jspecify.annotations.Nullable;

/** The robots with their places and health. Spares come after the mission's own robots. */
public final class Fleet {
  /** Only what differs from the mission file. */
  record Saved(
      List<Robot> spares,
      Map<String, Point> places,
      Map<String, Map<String, Double>> lostAt,
      Set<String> takenOut,
      Set<String> carriedOff,
      Set<String> windingDown,
      Map<String, String> reasons) {}

  private final List<RobotState> robots = new ArrayList<>();
  private final Map<String, Integer> indexes = new LinkedHashMap<>();
  private final Map<String, List<Integer>> indexesBySkill = new HashMap<>();
  private final Set<String> takenOut = new TreeSet<>();
  private final Set<String> carriedOff = new TreeSet<>();
  private final Set<String> windingDown = new TreeSet<>();
  private final Map<String, String> reasons = new TreeMap<>();

  /** The robots with bodies that cannot move, by index. */
  private final Set<Integer> standing = new TreeSet<>();

  private final int declared;
  private @Nullable List<Circle> discs;
  private boolean anyBattery;
  private int impaired;
  private int lost;

  Fleet(Mission mission) {
    mission.robots().values().forEach(this::add);
    declared = robots.size();
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(indexes.keySet());
  }

  /** Whether any robot has a limit to its range. */
  public boolean anyBattery() {
    return anyBattery;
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

  /**
   * The robots that take no new work, and are taken out once they have parked, until they are put
   * back.
   */
  public Set<String> windingDown() {
    return Collections.unmodifiableSet(windingDown);
  }

  /** Why an operator has it wind down or has taken it out, or empty. */
  public String reasonFor(String name) {
    return reasons.getOrDefault(name, "");
  }

  public boolean isCarriedOff(String name) {
    return carriedOff.contains(name);
  }

  /** The robots that are obstacles to others with bodies. */
  public List<RobotState> standing() {
    return standing.stream().map(robots::get).filter(robot -> !isCarriedOff(robot.name())).toList();
  }

  /** Their bodies. It is the very same list until they change. */
  public List<Circle> standingDiscs() {
    if (discs == null) {
      discs =
          standing().stream().map(robot -> new Circle(robot.at(), robot.robot().radius())).toList();
    }
    return discs;
  }

  /** Whether the change makes a body an obstacle, or ends that. */
  public boolean changesTheFloor(HealthChanged change) {
    return knows(change.robot())
        && get(change.robot()).robot().radius() > 0
        && (change.lost().contains(Robot.MOVE) || change.restored().contains(Robot.MOVE));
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
    anyBattery |= robot.battery() != null;
    Integer index = robots.size();
    for (String skill : robot.skills()) {
      indexesBySkill.computeIfAbsent(skill, unused -> new ArrayList<>()).add(index);
    }
    indexes.put(robot.name(), index);
    robots.add(new RobotState(index, robot, robot.at(), Map.of()));
    noteStanding(robots.get(index));
  }

  void place(String name, Point at) {
    Integer index = indexes.get(name);
    if (index != null) {
      RobotState old = robots.get(index);
      robots.set(index, new RobotState(index, old.robot(), at, old.lostAt()));
      noteStanding(robots.get(index));
    }
  }

  /** A robot that can move says where it is by itself. */
  void place(RobotPlaced placed) {
    String name = placed.robot();
    if (knows(name) && !get(name).mobile()) {
      Point at = placed.at();
      if (at == null) {
        carriedOff.add(name);
      } else {
        carriedOff.remove(name);
      }
      place(name, at == null ? get(name).at() : at);
    }
  }

  private void noteStanding(RobotState robot) {
    if (robot.robot().radius() > 0 && !robot.mobile()) {
      standing.add(robot.index());
      discs = null;
    } else if (robot.robot().radius() > 0 && standing.remove(robot.index())) {
      carriedOff.remove(robot.name());
      discs = null;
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
    if (robot == null) {
      return;
    } else if (acted.action() == OperatorActed.Action.PUT_BACK) {
      takenOut.remove(robot);
      reasons.remove(robot);
      windingDown.remove(robot);
    } else if (!acted.reason().isEmpty()) {
      reasons.put(robot, acted.reason());
    }
    if (acted.action() == OperatorActed.Action.TAKE_OUT) {
      takenOut.add(robot);
    } else if (acted.action() == OperatorActed.Action.WIND_DOWN && !takenOut.contains(robot)) {
      windingDown.add(robot);
    }
  }

  Saved save() {
    Saved saved =
        new Saved(
            new ArrayList<>(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            takenOut,
            carriedOff,
            windingDown,
            reasons);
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
    carriedOff.addAll(saved.carriedOff());
    windingDown.addAll(saved.windingDown());
    reasons.putAll(saved.reasons());
    discs = null;
  }

  private void setLosses(String name, Map<String, Double> lostAt) {
    RobotState old = get(name);
    RobotState now = new RobotState(old.index(), old.robot(), old.at(), lostAt);
    robots.set(now.index(), now);
    noteStanding(now);
    impaired += Boolean.compare(now.impaired(), old.impaired());
    lost += Boolean.compare(now.lost(), old.lost());
  }
}
