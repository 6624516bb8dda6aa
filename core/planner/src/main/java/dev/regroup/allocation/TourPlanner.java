package dev.regroup.allocation;

import dev.regroup.event.Tour;
import dev.regroup.matching.RobotGroup;
import dev.regroup.matching.Staffing;
import dev.regroup.tableau.IntSet;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Among the staffings that cost the same, chooses who goes where and in what order. In a large
 * fleet it looks only at the robots near a task that has lost its own, and at the steps before and
 * after theirs.
 */
final class TourPlanner {
  private static final int SMALL_FLEET = 32;
  private static final int NEAREST = 6;

  private final DecisionContext context;
  private final DraftPlan plan;
  private final double time;
  private final Substitutes substitutes;

  /** The robots whose tours may change. */
  private final BitSet open = new BitSet();

  private final Map<DraftStep, Map<Integer, List<RobotGroup>>> choices = new HashMap<>();

  TourPlanner(DecisionContext context, DraftPlan plan, IntSet rulesInForce, double time) {
    this.context = context;
    this.plan = plan;
    this.time = time;
    substitutes = new Substitutes(context, plan, rulesInForce);
  }

  /** Changes the robots of the plan's steps, and gives the tours that are new. */
  List<Tour> plan() {
    openRobots();
    if (open.isEmpty()) {
      return List.of();
    }
    List<Integer> steps =
        open.stream()
            .boxed()
            .flatMap(robot -> plan.stepsOf(robot).stream())
            .map(draft -> draft.step.id())
            .toList();
    // A step that is also due keeps the robots that the round gives it.
    TourPhase round = new TourPhase(context, plan, steps, true, time);
    round.solve(open, choices);
    choices.keySet().removeIf(draft -> draft.step.repeats());
    plan.restaffed();
    TourPhase once = new TourPhase(context, plan, steps, false, time);
    once.solve(open, choices);
    plan.restaffed();
    return open.stream()
        .filter(robot -> round.isNew(robot) || once.isNew(robot))
        .mapToObj(
            robot ->
                new Tour(
                    context.fleet.get(robot).name(), once.orderOf(robot), round.orderOf(robot)))
        .toList();
  }

  private void openRobots() {
    BitSet unsettled = new BitSet();
    int free = 0;
    for (DraftStep draft : plan.staffed()) {
      for (int place = 0; place < draft.robots.length; place++) {
        List<RobotGroup> groups = substitutes.of(draft, place);
        if (!groups.isEmpty()) {
          choices.computeIfAbsent(draft, unused -> new HashMap<>()).put(place, groups);
          open.set(draft.robots[place]);
          free++;
        } else if (draft.robots[place] != Staffing.NOBODY && !draft.isSettled(place)) {
          unsettled.set(draft.robots[place]);
        }
      }
    }
    unsettled.stream().filter(robot -> !isChain(plan.stepsOf(robot))).forEach(open::set);
    openSubstitutes(free * NEAREST);
  }

  private static boolean isChain(List<DraftStep> steps) {
    for (int i = 1; i < steps.size(); i++) {
      if (!steps.get(i).step.after().contains(steps.get(i - 1).step.id())) {
        return false;
      }
    }
    return true;
  }

  private void openSubstitutes(int wanted) {
    Set<RobotGroup> whole = new HashSet<>();
    for (DraftStep draft : plan.staffed()) {
      choices
          .getOrDefault(draft, Map.of())
          .forEach(
              (place, groups) -> {
                if (groups.stream().mapToInt(RobotGroup::size).sum()
                    <= Math.max(SMALL_FLEET, wanted)) {
                  groups.stream()
                      .filter(whole::add)
                      .forEach(
                          group ->
                              IntStream.range(0, group.size())
                                  .forEach(i -> open.set(group.robot(i))));
                } else {
                  openNearest(draft, draft.tasks.get(place), groups);
                }
              });
    }
  }

  private void openNearest(DraftStep draft, int task, List<RobotGroup> groups) {
    record Near(int robot, double seconds) {}
    BitSet inStep = new BitSet();
    IntStream.of(draft.robots).filter(robot -> robot != Staffing.NOBODY).forEach(inStep::set);
    Queue<Near> nearest = new PriorityQueue<>(Comparator.comparingDouble(Near::seconds).reversed());
    for (RobotGroup group : groups) {
      for (int i = 0; i < group.size(); i++) {
        double seconds = context.workload.straightTime(context.fleet.get(group.robot(i)), task);
        if (!inStep.get(group.robot(i))
            && (nearest.size() < NEAREST || seconds < nearest.element().seconds())) {
          nearest.add(new Near(group.robot(i), seconds));
          if (nearest.size() > NEAREST) {
            nearest.remove();
          }
        }
      }
    }
    nearest.forEach(near -> open.set(near.robot()));
  }
}
