package dev.regroup.mission;

import static java.util.Objects.requireNonNull;

import dev.regroup.ltl.Specification;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** A valid mission. Maps are keyed by name and keep the order of the file. */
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
    Preference prefer) {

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
        Preference.STABILITY);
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
        prefer);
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
