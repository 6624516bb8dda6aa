package dev.regroup.allocation;

import dev.regroup.event.HandOver;
import dev.regroup.event.Waiver;
import dev.regroup.matching.Staffing;
import dev.regroup.mission.Task;
import dev.regroup.state.Member;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Gives the reasons behind a step's staffing. */
final class Explainer {
  private static final int ROBOTS_NAMED = 8;

  private final Labour labour;
  private final Map<String, List<Member>> declaredWith = new HashMap<>();

  Explainer(Labour labour) {
    this.labour = labour;
  }

  /** Each chain starts with a task whose robot dropped out, and goes on with the taker's own. */
  List<HandOver> handOvers(Quote quote) {
    if (quote.price().moved().isEmpty()) {
      return List.of();
    }
    List<Integer> moves = new ArrayList<>();
    Map<Integer, Integer> givenUpBy = new HashMap<>();
    Set<Integer> takers = new HashSet<>();
    for (int i = 0; i < quote.robots().length; i++) {
      if (quote.price().moved().contains(quote.demand().tasks().get(i))) {
        moves.add(i);
        givenUpBy.put(quote.incumbents()[i], i);
        takers.add(quote.robots()[i]);
      }
    }
    moves.sort(Comparator.comparing(i -> takers.contains(quote.incumbents()[i])));
    Set<Integer> chained = new LinkedHashSet<>();
    for (Integer first : moves) {
      Integer move = first;
      while (move != null && chained.add(move)) {
        move = givenUpBy.get(quote.robots()[move]);
      }
    }
    return chained.stream()
        .map(
            i ->
                new HandOver(
                    taskName(quote, i),
                    labour.fleet.get(quote.incumbents()[i]).name(),
                    labour.fleet.get(quote.robots()[i]).name()))
        .toList();
  }

  List<Waiver> waivers(Quote quote) {
    if (quote.price().penalty() == 0) {
      return List.of();
    }
    Map<Integer, Integer> busyWith = new HashMap<>();
    for (int i = 0; i < quote.robots().length; i++) {
      busyWith.put(quote.robots()[i], i);
    }
    List<Waiver> waivers = new ArrayList<>();
    for (int i = 0; i < quote.robots().length; i++) {
      if (quote.robots()[i] == Staffing.NOBODY) {
        waivers.add(waiver(quote, i, busyWith));
      }
    }
    return waivers;
  }

  private Waiver waiver(Quote quote, int place, Map<Integer, Integer> busyWith) {
    int atom = quote.demand().tasks().get(place);
    Task task = labour.catalog.task(atom);
    List<Member> candidates = declaredWith.computeIfAbsent(task.skill(), this::candidates);
    int incumbent = quote.incumbents()[place];
    Stream<Member> first =
        incumbent == Staffing.NOBODY ? Stream.of() : Stream.of(labour.fleet.get(incumbent));
    List<Waiver.Obstacle> obstacles =
        Stream.concat(first, candidates.stream().filter(member -> member.index() != incumbent))
            .filter(member -> member.robot().skills().contains(task.skill()))
            .limit(ROBOTS_NAMED)
            .map(
                member -> {
                  Integer other = busyWith.get(member.index());
                  return other != null && labour.eligibility.allows(member, atom, quote.demand())
                      ? new Waiver.Obstacle(
                          member.name(), Waiver.Reason.BUSY, taskName(quote, other))
                      : labour.eligibility.obstacle(member, atom, quote.demand());
                })
            .toList();
    return new Waiver(task.name(), task.penalty(), obstacles, candidates.size() - obstacles.size());
  }

  /** Those that still have the skill come first, since their reasons tell more. */
  private List<Member> candidates(String skill) {
    return labour.fleet.declaredWith(skill).stream()
        .sorted(Comparator.comparing(member -> !member.has(skill)))
        .toList();
  }

  private String taskName(Quote quote, int place) {
    return labour.catalog.task(quote.demand().tasks().get(place)).name();
  }
}
