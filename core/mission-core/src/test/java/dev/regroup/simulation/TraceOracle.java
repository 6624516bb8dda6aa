package dev.regroup.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionChanged;
import dev.regroup.event.Status;
import dev.regroup.event.StepFinished;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import dev.regroup.ltl.Evaluator;
import dev.regroup.ltl.Specification;
import dev.regroup.mission.Addition;
import dev.regroup.mission.Battery;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Task;
import dev.regroup.mission.TransportOrder;
import dev.regroup.state.OrderState;
import dev.regroup.trace.Trace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Judges a trace by the meaning of a mission alone, from where robots were and what they could do.
 */
public final class TraceOracle {
  private static final double SLACK = 1e-3;

  private final Mission mission;
  private final Trace trace;
  private final Specification declared;

  public TraceOracle(Mission mission, Trace trace) {
    this.mission = trace.extend(mission);
    declared = mission.specification();
    this.trace = trace;
  }

  public void assertValid() {
    assertPathsAreClear();
    new FloorOracle(mission, trace).assertValid();
    trace
        .steps()
        .forEach(
            step ->
                step.done()
                    .forEach((task, robot) -> assertDone(mission.task(task), robot, step.time())));
    if (trace.status() != Status.BLOCKED) {
      assertThat(satisfies(declared, 0)).as("the formula holds").isTrue();
      for (MissionChanged changed : trace.changes()) {
        Addition added = changed.applied().add();
        assertThat(added == null || satisfies(added.formula(), changed.time()))
            .as("what was added at %s holds", changed.time())
            .isTrue();
      }
    }
    assertLoadsAreCarried();
    trace.orders().forEach(this::assertStopsAreMade);
    mission
        .robots()
        .values()
        .forEach(
            robot -> {
              assertStaysOutOfClosures(robot);
              assertBatteryLasts(robot);
            });
  }

  private void assertPathsAreClear() {
    for (Robot robot : mission.robots().values()) {
      for (Polygon obstacle : mission.workspace().obstacles().values()) {
        assertThat(deepest(robot, obstacle, 0, end()))
            .as("%s keeps its clearance", robot.name())
            .isLessThan(SLACK - Math.max(robot.radius(), mission.workspace().clearance()));
      }
      if (trace.cycle() != null) {
        assertThat(at(robot, trace.cycle().from()).distanceTo(at(robot, trace.cycle().to())))
            .as("%s ends the round where it began", robot.name())
            .isLessThan(SLACK);
      }
    }
  }

  private void assertDone(Task task, String name, double end) {
    Robot robot = mission.robot(name);
    double start = end - task.duration();
    assertThat(spansWith(robot, task.skill(), start + SLACK, end - SLACK))
        .as("%s has the skill for all of %s", name, task.name())
        .containsExactly(List.of(start + SLACK, end - SLACK));
    for (Point point : route(robot, start + SLACK, end)) {
      assertThat(mission.workspace().region(task.region()).depth(point))
          .as("%s is in place for %s", name, task.name())
          .isGreaterThan(-SLACK);
    }
    assertThat(
            Stream.concat(
                trace.steps().stream()
                    .filter(other -> other.done().containsValue(name))
                    .map(StepFinished::time),
                ordersOf(name).flatMap(order -> order.made().stream()).map(OrderState.Made::time)))
        .as("%s does one task at a time", name)
        .filteredOn(time -> time > start + SLACK && time <= end)
        .hasSize(1);
  }

  private Stream<OrderState> ordersOf(String robot) {
    return trace.orders().stream()
        .filter(order -> !order.made().isEmpty() && robot.equals(order.robot()));
  }

  private void assertStopsAreMade(OrderState order) {
    List<TransportOrder.Stop> asked = order.order().stops();
    List<OrderState.Made> made = order.made();
    boolean returned =
        order.phase() == OrderState.Phase.CANCELLED && !made.isEmpty() && !order.unloaded();
    for (int i = 0; i < made.size(); i++) {
      TransportOrder.Stop stop = asked.get(returned && i == made.size() - 1 ? 0 : i);
      double time = made.get(i).time();
      assertThat(made.get(i).region()).isEqualTo(stop.region());
      assertThat(time - stop.duration())
          .as("when stop %s of %s begins", i + 1, order.name())
          .isGreaterThan(
              Math.max(order.added() + stop.notBefore(), i == 0 ? 0 : made.get(i - 1).time())
                  - SLACK);
      assertDone(
          new Task(order.name(), stop.skill(), stop.region(), null, 1, stop.duration()),
          order.robot(),
          time);
    }
    assertThat(order.phase() == OrderState.Phase.DONE)
        .as("whether %s is done", order.name())
        .isEqualTo(made.size() == asked.size() && !returned);
    if (!made.isEmpty()) {
      double picked = made.get(0).time();
      assertThat(
              ordersOf(order.robot())
                  .filter(
                      other ->
                          other.made().get(0).time() <= picked
                              && (other.end() == null || other.end().time() > picked))
                  .mapToInt(other -> other.order().load())
                  .sum())
          .as("what %s carries with %s", order.robot(), order.name())
          .isLessThanOrEqualTo(mission.robot(order.robot()).capacity());
    }
  }

  private void assertLoadsAreCarried() {
    Set<String> picks =
        mission.tasks().values().stream().map(Task::sameRobotAs).collect(Collectors.toSet());
    Map<String, String> carriers = new HashMap<>();
    for (StepFinished step : trace.steps()) {
      // Whoever cancels a drop sees to its load.
      trace.changes().stream()
          .filter(changed -> changed.time() < step.time())
          .flatMap(changed -> changed.applied().cancel().stream())
          .forEach(task -> carriers.remove(mission.task(task).sameRobotAs()));
      step.done()
          .forEach(
              (task, robot) -> {
                String pick = mission.task(task).sameRobotAs();
                assertThat(pick == null ? robot : carriers.remove(pick))
                    .as("the carrier for %s", task)
                    .isEqualTo(robot);
                assertThat(picks.contains(task) ? carriers.put(task, robot) : null)
                    .as("who has %s aboard already", task)
                    .isNull();
                assertThat(Collections.frequency(carriers.values(), robot))
                    .as("loads of %s", robot)
                    .isLessThanOrEqualTo(mission.robot(robot).capacity());
              });
    }
  }

  private void assertStaysOutOfClosures(Robot robot) {
    for (MissionChanged closing : trace.changes()) {
      closing
          .applied()
          .close()
          .forEach(
              (name, area) -> {
                double until =
                    trace.changes().stream()
                        .filter(
                            later ->
                                later.time() > closing.time()
                                    && later.applied().reopen().contains(name))
                        .mapToDouble(MissionChanged::time)
                        .min()
                        .orElse(end());
                assertThat(
                        area.depth(at(robot, closing.time())) > -SLACK
                            || deepest(robot, area, closing.time(), until) < SLACK)
                    .as("%s stays out of %s", robot.name(), name)
                    .isTrue();
              });
    }
  }

  private void assertBatteryLasts(Robot robot) {
    Battery battery = robot.battery();
    if (battery == null) {
      return;
    }
    double level = battery.level();
    double since = 0;
    for (Trace.Charge stay :
        trace.charges().stream().filter(each -> each.robot().equals(robot.name())).toList()) {
      level -= Point.lengthOf(route(robot, since, stay.from())) / battery.range();
      assertThat(level).as("the level of %s before %s", robot.name(), stay).isGreaterThan(-SLACK);
      assertThat(route(robot, stay.from(), stay.to()))
          .as("%s", stay)
          .allMatch(at -> mission.workspace().region(stay.region()).depth(at) > -SLACK);
      assertThat(trace.charges())
          .as("stays beside %s", stay)
          .filteredOn(
              other ->
                  !other.equals(stay)
                      && other.region().equals(stay.region())
                      && other.from() + SLACK < stay.to()
                      && stay.from() + SLACK < other.to())
          .isEmpty();
      level = Math.min(1, level + (stay.to() - stay.from()) / battery.chargeTime());
      since = stay.to();
    }
    assertThat(level - Point.lengthOf(route(robot, since, end())) / battery.range())
        .as("the last level of %s", robot.name())
        .isGreaterThan(-SLACK);
  }

  private boolean satisfies(Specification formula, double from) {
    List<Set<String>> prefix =
        word(trace.steps().stream().filter(step -> step.time() >= from).toList(), from);
    double last =
        Math.max(
            from, trace.steps().isEmpty() ? 0 : trace.steps().get(trace.steps().size() - 1).time());
    Trace.Cycle cycle = trace.cycle();
    if (cycle == null) {
      prefix.add(kept(last, end()));
      return Evaluator.holds(formula, prefix, List.of(kept(end(), end())));
    }
    List<Set<String>> loop =
        word(
            trace.steps().stream().filter(step -> step.time() > cycle.from()).toList(),
            cycle.from());
    loop.get(0).retainAll(kept(last, cycle.to()));
    return Evaluator.holds(formula, prefix, loop);
  }

  private List<Set<String>> word(List<StepFinished> steps, double start) {
    List<Set<String>> word = new ArrayList<>();
    double previous = start;
    for (StepFinished step : steps) {
      word.add(kept(previous, step.time()));
      Set<String> letter = kept(step.time(), step.time());
      letter.addAll(step.done().keySet());
      letter.addAll(step.waived());
      letter.addAll(step.cancelled());
      word.add(letter);
      previous = step.time();
    }
    return word;
  }

  private Set<String> kept(double from, double to) {
    Set<String> kept = new HashSet<>();
    for (Rule rule : mission.rules().values()) {
      if (mission.robots().values().stream()
          .filter(rule::binds)
          .allMatch(robot -> keeps(robot, rule, from, to))) {
        kept.add(rule.name());
      }
    }
    return kept;
  }

  private boolean keeps(Robot robot, Rule rule, double from, double to) {
    Shape region = mission.workspace().region(rule.region());
    if (rule.keepsOut()) {
      return spansWith(robot, Robot.MOVE, from, to).stream()
          .allMatch(span -> deepest(robot, region, span.get(0), span.get(1)) <= SLACK);
    }
    for (StepFinished step : trace.steps()) {
      for (var done : step.done().entrySet()) {
        Task task = mission.task(done.getKey());
        boolean meanwhile =
            step.time() - task.duration() + SLACK < to && (step.time() > from || step.time() == to);
        if (meanwhile
            && done.getValue().equals(robot.name())
            && task.skill().equals(rule.skill())
            && region.depth(at(robot, step.time())) > -SLACK) {
          return false;
        }
      }
    }
    return true;
  }

  /** The parts of the interval in which the robot has the skill. */
  private List<List<Double>> spansWith(Robot robot, String skill, double from, double to) {
    List<List<Double>> spans = new ArrayList<>();
    double since = robot.skills().contains(skill) ? from : Double.NaN;
    for (HealthChanged fault : trace.faults()) {
      if (fault.robot().equals(robot.name()) && fault.time() <= to) {
        if (fault.lost().contains(skill) && !Double.isNaN(since)) {
          spans.addAll(fault.time() > since ? List.of(List.of(since, fault.time())) : List.of());
          since = Double.NaN;
        } else if (fault.restored().contains(skill) && Double.isNaN(since)) {
          since = Math.max(from, fault.time());
        }
      }
    }
    spans.addAll(Double.isNaN(since) ? List.of() : List.of(List.of(since, to)));
    return spans;
  }

  private double deepest(Robot robot, Shape shape, double from, double to) {
    List<Point> route = route(robot, from, to);
    return IntStream.range(1, route.size())
        .mapToDouble(i -> shape.deepest(route.get(i - 1), route.get(i)))
        .max()
        .orElseThrow();
  }

  private List<Point> route(Robot robot, double from, double to) {
    List<Point> route = new ArrayList<>(List.of(at(robot, from)));
    trace.paths().get(robot.name()).stream()
        .filter(point -> point.time() > from && point.time() < to)
        .forEach(point -> route.add(point.at()));
    route.add(at(robot, to));
    return route;
  }

  private Point at(Robot robot, double time) {
    List<Trace.Waypoint> path = trace.paths().get(robot.name());
    for (int i = 1; i < path.size(); i++) {
      Trace.Waypoint before = path.get(i - 1);
      if (path.get(i).time() > time) {
        return before
            .at()
            .towards(
                path.get(i).at(), (time - before.time()) / (path.get(i).time() - before.time()));
      }
    }
    return path.get(path.size() - 1).at();
  }

  /** A time after all that happened. */
  private double end() {
    return 1e6;
  }
}
