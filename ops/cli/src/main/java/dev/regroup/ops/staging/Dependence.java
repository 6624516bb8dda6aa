package dev.regroup.ops.staging;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * How much a mission depends on one robot or one skill.
 *
 * @param alone the worst violation when a single failure takes it; infinity if that blocks
 * @param spread over all scenarios in which it is lost
 */
record Dependence(String name, double alone, Spread spread) {
  private static final Comparator<Dependence> MOST_FIRST =
      Comparator.comparingDouble(Dependence::alone)
          .thenComparingDouble(one -> (double) one.spread().blocked() / one.spread().scenarios())
          .thenComparingDouble(one -> one.spread().mean())
          .reversed();

  /** Every robot, those that matter most first. */
  static List<Dependence> onRobots(List<TrialResult> outcomes) {
    return ranked(outcomes, Failure::robot);
  }

  /** Every skill, by the failures that take just that skill from a robot. */
  static List<Dependence> onSkills(List<TrialResult> outcomes) {
    return ranked(outcomes, failure -> Objects.requireNonNullElse(failure.skill(), ""));
  }

  private static List<Dependence> ranked(
      List<TrialResult> outcomes, Function<Failure, String> subject) {
    Map<String, List<TrialResult>> groups = new LinkedHashMap<>();
    for (TrialResult outcome : outcomes) {
      outcome.failures().stream()
          .map(subject)
          .distinct()
          .filter(name -> !name.isEmpty())
          .forEach(name -> groups.computeIfAbsent(name, unused -> new ArrayList<>()).add(outcome));
    }
    List<Dependence> ranked = new ArrayList<>();
    groups.forEach(
        (name, group) -> {
          double alone =
              group.stream()
                  .filter(one -> one.failures().size() == 1)
                  .mapToDouble(TrialResult::violation)
                  .max()
                  .orElse(0);
          ranked.add(new Dependence(name, alone, Spread.of(group)));
        });
    ranked.sort(MOST_FIRST);
    return ranked;
  }
}
