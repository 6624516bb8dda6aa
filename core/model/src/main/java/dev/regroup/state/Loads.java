package dev.regroup.state;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.StepFinished;
import dev.regroup.mission.Change;
import dev.regroup.mission.OrderStop;
import dev.regroup.mission.TransportOrder;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The loads that are aboard robots. Each is known by the name of its pick. */
public final class Loads {
  private final Amendments amendments;
  private final Map<String, String> carriers = new LinkedHashMap<>();
  private final Map<String, Set<String>> byRobot = new HashMap<>();

  Loads(Amendments amendments) {
    this.amendments = amendments;
  }

  /** The robot for each load. */
  public Map<String, String> carriers() {
    return Collections.unmodifiableMap(carriers);
  }

  public Set<String> aboard(String robot) {
    return Collections.unmodifiableSet(byRobot.getOrDefault(robot, Set.of()));
  }

  /** The pick whose load the task takes off its robot, if any. */
  public @Nullable String droppedBy(String task) {
    return amendments.mission().task(task).sameRobotAs();
  }

  public boolean isPick(String task) {
    return !amendments.dropsOf(task).isEmpty();
  }

  /** Whether it is a pick, a drop or a stop with a load, which can never be done twice. */
  public boolean isMovedBy(String task) {
    return amendments.mission().tasks().containsKey(task)
        ? isPick(task) || droppedBy(task) != null
        : orderWithLoad(task).isPresent();
  }

  /** Whether it takes a load off its robot. */
  public boolean isDrop(String task) {
    return droppedBy(task) != null
        || orderWithLoad(task)
            .filter(order -> order.endsWith(OrderStop.named(task).orElseThrow()))
            .isPresent();
  }

  private Optional<TransportOrder> orderWithLoad(String task) {
    return OrderStop.named(task)
        .map(stop -> amendments.mission().orders().get(stop.order()))
        .filter(order -> order.load() > 0);
  }

  /** Whether the task leaves a load aboard. Whoever cancels its drops sees to the load. */
  public boolean leavesLoad(String task) {
    return !amendments.dropsOf(task).stream().allMatch(amendments::isCancelled);
  }

  /** The places for loads that a robot must have free to do the task. */
  public int roomNeededFor(String task) {
    return isPick(task) && droppedBy(task) == null ? 1 : 0;
  }

  /** How many more loads it has afterwards. */
  public int gainedBy(String task) {
    return (leavesLoad(task) ? 1 : 0) - (droppedBy(task) == null ? 0 : 1);
  }

  /** A drop that is waived leaves its load aboard. */
  void apply(StepFinished step) {
    if (amendments.hasLoads()) {
      step.done().keySet().stream()
          .filter(amendments.mission().tasks()::containsKey)
          .map(this::droppedBy)
          .filter(Objects::nonNull)
          .forEach(this::remove);
      step.done()
          .forEach(
              (task, robot) -> {
                if (leavesLoad(task)) {
                  put(task, robot);
                }
              });
    }
  }

  /** Call once the amendments have the change. */
  void apply(Change change) {
    change.unload().forEach(this::remove);
    change.cancel().stream()
        .map(this::droppedBy)
        .filter(pick -> pick != null && !leavesLoad(pick))
        .forEach(this::remove);
  }

  void load(Map<String, String> saved) {
    carriers.clear();
    byRobot.clear();
    saved.forEach(this::put);
  }

  private void put(String pick, String robot) {
    remove(pick);
    carriers.put(pick, robot);
    byRobot.computeIfAbsent(robot, unused -> new TreeSet<>()).add(pick);
  }

  private void remove(String pick) {
    String robot = carriers.remove(pick);
    if (robot != null) {
      requireNonNull(byRobot.get(robot)).remove(pick);
    }
  }
}
