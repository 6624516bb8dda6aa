package dev.regroup.allocation;

import dev.regroup.event.HandOver;
import dev.regroup.event.Waiver;
import dev.regroup.matching.Staffing;
import dev.regroup.mission.Task;
import dev.regroup.pricing.Assignment;
import dev.regroup.pricing.DecisionContext;
import dev.regroup.pricing.Refusals;
import dev.regroup.state.RobotState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives the reasons behind a step's staffing. */
final class Explainer {
  private static final int ROBOTS_NAMED = 8;

  private final DecisionContext context;
  private final Map<String, List<RobotState>> declaredWith = new HashMap<>();

  private final Refusals refusals;

  Explainer(DecisionContext context, Refusals refusals) {
    this.context = context;
    this.refusals = refusals;
  }

  /** Each chain starts with a task whose robot dropped out, and goes on with the taker's own. */
  List<HandOver> handOvers(Assignment assignment) {

    List<Integer> moves = new ArrayList<>();
    Map<Integer, Integer> givenUpBy = new HashMap<>();
    Set<Integer> takers = new HashSet<>();
    for (int i = 0; i < assignment.robots().length; i++) {
      if (assignment.moves(i)) {
        moves.add(i);
        givenUpBy.put(assignment.incumbents()[i], i);
        takers.add(assignment.robots()[i]);
      }
    }
    if (moves.isEmpty()) {
      return List.of();
    }
    moves.sort(Comparator.comparing(i -> takers.contains(assignment.incumbents()[i])));
    Set<Integer> chained = new LinkedHashSet<>();
    for (Integer first : moves) {
      Integer move = first;
      while (move != null && chained.add(move)) {
        move = givenUpBy.get(assignment.robots()[move]);
      }
    }
    return chained.stream()
        .map(
            i ->
                new HandOver(
                    taskName(assignment, i),
                    context.fleet.get(assignment.incumbents()[i]).name(),
                    context.fleet.get(assignment.robots()[i]).name()))
        .toList();
  }

  List<Waiver> waivers(Assignment assignment) {
    if (IntStream.of(assignment.robots()).noneMatch(robot -> robot == Staffing.NOBODY)) {
      return List.of();
    }
    Map<Integer, Integer> busyWith = new HashMap<>();
    for (int i = 0; i < assignment.robots().length; i++) {
      busyWith.put(assignment.robots()[i], i);
    }
    List<Waiver> waivers = new ArrayList<>();
    for (int i = 0; i < assignment.robots().length; i++) {
      if (assignment.robots()[i] == Staffing.NOBODY
          && !context.isCancelled(assignment.demand().tasks().get(i))) {
        waivers.add(waiver(assignment, i, busyWith));
      }
    }
    return waivers;
  }

  private Waiver waiver(Assignment assignment, int place, Map<Integer, Integer> busyWith) {
    int atom = assignment.demand().tasks().get(place);
    Task task = context.compiled.task(atom);
    List<RobotState> candidates = declaredWith.computeIfAbsent(task.skill(), this::candidates);
    int incumbent = assignment.incumbents()[place];
    Stream<RobotState> first =
        incumbent == Staffing.NOBODY ? Stream.of() : Stream.of(context.fleet.get(incumbent));
    List<Waiver.Obstacle> obstacles =
        Stream.concat(first, candidates.stream().filter(member -> member.index() != incumbent))
            .filter(member -> member.robot().skills().contains(task.skill()))
            .limit(ROBOTS_NAMED)
            .map(
                member -> {
                  Integer other = busyWith.get(member.index());
                  if (!context.eligibility.allows(member, atom, assignment.demand())) {
                    return context.eligibility.obstacle(member, atom, assignment.demand());
                  } else if (other != null
                      && assignment.only().getOrDefault(atom, robot -> true).test(member.index())) {
                    return new Waiver.Obstacle(
                        member.name(), Waiver.Reason.BUSY, taskName(assignment, other));
                  }
                  String pick = task.sameRobotAs();
                  return pick != null
                          && !member.name().equals(context.state.loads().carriers().get(pick))
                      ? new Waiver.Obstacle(member.name(), Waiver.Reason.NO_LOAD, pick)
                      : Objects.requireNonNullElse(
                          refusals.against(member, atom, task),
                          context.state.loads().isPick(task.name())
                              ? new Waiver.Obstacle(member.name(), Waiver.Reason.LOADED, "")
                              : new Waiver.Obstacle(
                                  member.name(), Waiver.Reason.NO_ROUTE, task.region()));
                })
            .toList();
    Stream<Waiver.Obstacle> elsewhere =
        context.otherWays.lossesBehind(atom).stream()
            .map(loss -> new Waiver.Obstacle(loss.robot(), Waiver.Reason.NO_SKILL, loss.skill()))
            .filter(loss -> !obstacles.contains(loss))
            .limit(ROBOTS_NAMED);
    Stream<Waiver.Obstacle> inTheWay =
        obstacles.stream()
            .filter(obstacle -> obstacle.reason() == Waiver.Reason.NO_ROUTE)
            .limit(1)
            .flatMap(
                obstacle ->
                    context
                        .eligibility
                        .inTheWayOf(
                            context.fleet.get(obstacle.robot()), context.compiled.regionOf(atom))
                        .stream())
            .limit(ROBOTS_NAMED)
            .map(body -> new Waiver.Obstacle(body.name(), Waiver.Reason.IN_THE_WAY, task.region()));
    return new Waiver(
        task.name(),
        task.penalty(),
        Stream.of(obstacles.stream().distinct(), inTheWay, elsewhere)
            .flatMap(some -> some)
            .toList(),
        candidates.size() - obstacles.size());
  }

  /** Those that still have the skill come first, since their reasons tell more. */
  private List<RobotState> candidates(String skill) {
    return context.fleet.declaredWith(skill).stream()
        .sorted(Comparator.comparing(member -> !member.has(skill)))
        .toList();
  }

  private String taskName(Assignment assignment, int place) {
    return context.compiled.task(assignment.demand().tasks().get(place)).name();
  }
}
