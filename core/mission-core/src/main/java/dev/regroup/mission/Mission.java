package dev.regroup.mission;

import static java.util.Objects.requireNonNull;

import dev.regroup.ltl.Specification;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A valid mission. Maps are keyed by name and keep the order of the file.
 *
 * @param site the floor that no other live mission may have, or null
 */
public record Mission(
    String id,
    String description,
    Workspace workspace,
    Map<String, Robot> robots,
    Map<String, Task> tasks,
    Map<String, Rule> rules,
    Specification specification,
    double waiveAfter,
    List<Fault> faults,
    Preference prefer,
    @Nullable String site) {

  public Mission(
      String id,
      String description,
      Workspace workspace,
      Map<String, Robot> robots,
      Map<String, Task> tasks,
      Map<String, Rule> rules,
      Specification specification,
      double waiveAfter,
      List<Fault> faults) {
    this(
        id,
        description,
        workspace,
        robots,
        tasks,
        rules,
        specification,
        waiveAfter,
        faults,
        Preference.STABILITY,
        null);
  }

  public Robot robot(String name) {
    return requireNonNull(robots.get(name), name);
  }

  public Task task(String name) {
    return requireNonNull(tasks.get(name), name);
  }

  public Rule rule(String name) {
    return requireNonNull(rules.get(name), name);
  }

  /** Whether the robot moves by order of passage: it has a body, or lanes to keep to. */
  public boolean isInTraffic(Robot robot) {
    return robot.radius() > 0 || workspace.lanes() != null;
  }

  /** 0 if no robot has a body. */
  public double largestRadius() {
    return robots.values().stream().mapToDouble(Robot::radius).max().orElse(0);
  }

  public Mission withFaults(List<Fault> others) {
    return new Mission(
        id,
        description,
        workspace,
        robots,
        tasks,
        rules,
        specification,
        waiveAfter,
        others,
        prefer,
        site);
  }

  /** The sum of the tasks' penalties, added as decimals so that 0.1 and 0.2 make 0.3. */
  public double penaltyOf(Collection<String> waived) {
    BigDecimal sum = BigDecimal.ZERO;
    for (String name : waived) {
      sum = sum.add(BigDecimal.valueOf(task(name).penalty()));
    }
    return sum.doubleValue();
  }
}
