package dev.regroup.mission;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Shape;
import dev.regroup.ltl.Formula;
import dev.regroup.ltl.Specification;
import dev.regroup.routing.Site;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A valid mission. Maps are keyed by name and keep the order of the file.
 *
 * @param site the floor that no other live mission may have, or null
 * @param open whether it waits for more once its work is done
 * @param definitions the named subformulas, written out, for the formulas of later changes
 * @param changes in order of time
 * @param waits whether a task that cannot be done waits, and is not waived, while it stays open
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
    @Nullable String site,
    boolean open,
    Map<String, Formula> definitions,
    List<Change.Scripted> changes,
    Map<String, TransportOrder> orders,
    boolean waits) {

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
        null,
        false,
        Map.of(),
        List.of(),
        Map.of(),
        false);
  }

  public Robot robot(String name) {
    return requireNonNull(robots.get(name), name);
  }

  public Task task(String name) {
    Task task = tasks.get(name);
    return task != null ? task : requireNonNull(Chore.named(name).orElse(null), name).taskIn(this);
  }

  /** Whether {@link #task} has an answer. */
  @API(status = API.Status.INTERNAL)
  public boolean knows(String task) {
    return tasks.containsKey(task)
        || Chore.named(task).filter(chore -> chore.isKnownTo(this)).isPresent();
  }

  public Rule rule(String name) {
    return requireNonNull(rules.get(name), name);
  }

  /** Whether the robot moves by order of passage: it has a body, or lanes to keep to. */
  public boolean isInTraffic(Robot robot) {
    return robot.radius() > 0 || workspace.lanes() != null;
  }

  /** Whether a task, a rule or a definition has the name. */
  @API(status = API.Status.INTERNAL)
  public boolean hasName(String name) {
    return tasks.containsKey(name) || rules.containsKey(name) || definitions.containsKey(name);
  }

  /** The mission with the regions, tasks, rules, definitions and orders that these changes add. */
  @API(status = API.Status.INTERNAL)
  public Mission withAdditions(Stream<Change> made) {
    List<Addition> added = new ArrayList<>();
    Map<String, TransportOrder> all = new LinkedHashMap<>(orders);
    made.forEach(
        change -> {
          Optional.ofNullable(change.add()).ifPresent(added::add);
          change.orders().add().forEach(order -> all.put(order.name(), order));
        });
    return (added.isEmpty()
            ? this
            : withNames(
                merged(workspace.regions(), added, Addition::regions),
                merged(tasks, added, Addition::tasks),
                merged(rules, added, Addition::rules),
                merged(definitions, added, Addition::definitions)))
        .withOrders(Collections.unmodifiableMap(all));
  }

  private static <V> Map<String, V> merged(
      Map<String, V> own, List<Addition> added, Function<Addition, Map<String, V>> part) {
    Map<String, V> all = new LinkedHashMap<>(own);
    added.forEach(addition -> all.putAll(part.apply(addition)));
    return Collections.unmodifiableMap(all);
  }

  /** Whether its file has an order, at the start or in a change. */
  @API(status = API.Status.INTERNAL)
  public boolean scriptsOrders() {
    return !orders.isEmpty()
        || changes.stream().anyMatch(next -> !next.change().orders().add().isEmpty());
  }

  /** Where a task is done. */
  @API(status = API.Status.INTERNAL)
  public Shape regionOf(String task) {
    return workspace.region(task(task).region());
  }

  /** Null if the plan has no say in the robot's battery. */
  @API(status = API.Status.INTERNAL)
  public @Nullable Battery batteryOf(Robot robot) {
    if (robot.speed() == 0) {
      return null;
    }
    return robot.battery() != null || workspace.chargers().isEmpty()
        ? robot.battery()
        : Battery.UNDECLARED;
  }

  /** 0 if no robot has a body. */
  public double largestRadius() {
    return robots.values().stream().mapToDouble(Robot::radius).max().orElse(0);
  }

  @API(status = API.Status.INTERNAL)
  public Site newSite() {
    return new Site(
        workspace.bounds(),
        workspace.clearance(),
        workspace.obstacles().values(),
        workspace.lanes(),
        largestRadius());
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
        site,
        open,
        definitions,
        changes,
        orders,
        waits);
  }

  @API(status = API.Status.INTERNAL)
  public Mission withChanges(List<Change.Scripted> others) {
    return new Mission(
        id,
        description,
        workspace,
        robots,
        tasks,
        rules,
        specification,
        waiveAfter,
        faults,
        prefer,
        site,
        open,
        definitions,
        others,
        orders,
        waits);
  }

  @API(status = API.Status.INTERNAL)
  public Mission withOrders(Map<String, TransportOrder> others) {
    return new Mission(
        id,
        description,
        workspace,
        robots,
        tasks,
        rules,
        specification,
        waiveAfter,
        faults,
        prefer,
        site,
        open,
        definitions,
        changes,
        others,
        waits);
  }

  /** The same mission for another fleet. Robots that park where they start still do. */
  @API(status = API.Status.INTERNAL)
  public Mission withRobots(Map<String, Robot> others) {
    return new Mission(
        id,
        description,
        workspace.parking().isEmpty() ? workspace : workspace.parkingAtStarts(others.values()),
        others,
        tasks,
        rules,
        specification,
        waiveAfter,
        faults,
        prefer,
        site,
        open,
        definitions,
        changes,
        orders,
        waits);
  }

  /** The same mission, in which names stand for these. */
  @API(status = API.Status.INTERNAL)
  public Mission withNames(
      Map<String, Shape> newRegions,
      Map<String, Task> newTasks,
      Map<String, Rule> newRules,
      Map<String, Formula> newDefinitions) {
    return new Mission(
        id,
        description,
        workspace.withRegions(newRegions),
        robots,
        newTasks,
        newRules,
        specification,
        waiveAfter,
        faults,
        prefer,
        site,
        open,
        newDefinitions,
        changes,
        orders,
        waits);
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
