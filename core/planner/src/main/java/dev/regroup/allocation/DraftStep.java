package dev.regroup.allocation;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.Step;
import dev.regroup.matching.Staffing;
import dev.regroup.tableau.IntSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A step whose robots the search for tours may still change. Its tasks are numbered by place. */
final class DraftStep {
  final Step step;
  final IntSet tasks;

  /** For each task its robot, or {@link Staffing#NOBODY}. */
  final int[] robots;

  /** Null for a step that the decision leaves as it is. */
  final @Nullable Assignment assignment;

  /** The robots that already have their turn for each task. */
  private final int[] settled;

  private DraftStep(
      Step step, IntSet tasks, int[] robots, @Nullable Assignment assignment, int[] settled) {
    this.step = step;
    this.tasks = tasks;
    this.robots = robots;
    this.assignment = assignment;
    this.settled = settled;
  }

  static DraftStep kept(DecisionContext context, Step step) {
    IntSet tasks = context.compiled.tasksOf(step);
    int[] robots = robotsIn(context, step, tasks);
    return new DraftStep(step, tasks, robots, null, robots);
  }

  static DraftStep staffed(
      DecisionContext context, Step step, Assignment assignment, @Nullable Step old) {
    IntSet tasks = assignment.demand().tasks();
    boolean hasTurn = old != null && old.repeats() == step.repeats() && (old.due() || !step.due());
    int[] settled = assignment.incumbents().clone();
    for (int place = 0; place < settled.length; place++) {
      String robot =
          hasTurn
              ? requireNonNull(old).assigned().get(context.compiled.task(tasks.get(place)).name())
              : null;
      boolean same =
          robot != null
              && settled[place] != Staffing.NOBODY
              && context.fleet.get(settled[place]).name().equals(robot);
      settled[place] = same ? settled[place] : Staffing.NOBODY;
    }
    return new DraftStep(step, tasks, assignment.robots().clone(), assignment, settled);
  }

  private static int[] robotsIn(DecisionContext context, Step step, IntSet tasks) {
    int[] robots = new int[tasks.size()];
    for (int place = 0; place < robots.length; place++) {
      String robot = step.assigned().get(context.compiled.task(tasks.get(place)).name());
      robots[place] = robot == null ? Staffing.NOBODY : context.fleet.get(robot).index();
    }
    return robots;
  }

  /** The robot must have one. */
  int taskOf(int robot) {
    return tasks.get(
        IntStream.range(0, robots.length)
            .filter(place -> robots[place] == robot)
            .findFirst()
            .orElseThrow());
  }

  boolean isSettled(int place) {
    return settled[place] == robots[place];
  }

  boolean keeps(int robot) {
    return IntStream.range(0, robots.length)
        .anyMatch(place -> robots[place] == robot && isSettled(place));
  }

  /** The robot that had the task before this decision, or {@link Staffing#NOBODY}. */
  int holder(int place) {
    return assignment == null ? robots[place] : assignment.incumbents()[place];
  }
}
