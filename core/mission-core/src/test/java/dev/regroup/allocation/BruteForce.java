package dev.regroup.allocation;

import dev.regroup.ltl.Evaluator;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Task;
import dev.regroup.state.Fleet;
import dev.regroup.state.RobotState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Tries every short word that could follow a history, with every way to staff each step. For open
 * floors with at most one rule, where any robot that can move can get anywhere.
 */
final class BruteForce {
  static final int MOST_STEPS = 4;

  /** Penalty first, then tasks moved. */
  record Price(double penalty, int moves) {
    boolean isBelow(Price other) {
      return penalty < other.penalty || (penalty == other.penalty && moves < other.moves);
    }
  }

  private record Option(Set<String> tasks, boolean keepsRule, double penalty, Set<String> moved) {}

  private final Mission mission;
  private final Fleet fleet;
  private final Map<String, String> holders;
  private final List<Set<String>> past;
  private final Rule rule;
  private final boolean keptSoFar;
  private final List<Option> options = new ArrayList<>();

  /** {@code keptSoFar} says whether the rule has held in the current leg. */
  BruteForce(
      Mission mission,
      Fleet fleet,
      Map<String, String> holders,
      List<Set<String>> past,
      boolean keptSoFar) {
    this.mission = mission;
    this.fleet = fleet;
    this.holders = holders;
    this.past = past;
    this.keptSoFar = keptSoFar;
    rule = mission.rules().values().stream().findFirst().orElse(null);
    staff(List.copyOf(mission.tasks().values()), Set.of(), new Option(Set.of(), true, 0, Set.of()));
  }

  /** A word that satisfies the formula for less than the price. */
  Optional<String> cheaperThan(Price price, boolean mayRepeat) {
    return extend(new ArrayList<>(), price, mayRepeat);
  }

  private Optional<String> extend(List<Option> steps, Price bound, boolean mayRepeat) {
    Price price =
        new Price(
            steps.stream().mapToDouble(Option::penalty).sum(),
            (int) steps.stream().flatMap(step -> step.moved().stream()).distinct().count());
    if (!price.isBelow(bound)) {
      return Optional.empty();
    }
    for (int loopStart = mayRepeat ? 0 : steps.size(); loopStart <= steps.size(); loopStart++) {
      if (satisfies(steps, loopStart)) {
        return Optional.of(steps + " repeating from " + loopStart + " at " + price);
      }
    }
    Optional<String> found = Optional.empty();
    for (int i = 0; i < options.size() && steps.size() < MOST_STEPS && found.isEmpty(); i++) {
      steps.add(options.get(i));
      found = extend(steps, bound, mayRepeat);
      steps.remove(steps.size() - 1);
    }
    return found;
  }

  private boolean satisfies(List<Option> steps, int loopStart) {
    List<Option> round = steps.subList(loopStart, steps.size());
    List<Set<String>> prefix = new ArrayList<>(past);
    boolean clear = spell(steps, keptSoFar, prefix);
    List<Set<String>> loop = new ArrayList<>();
    if (round.isEmpty()) {
      prefix.add(letter(Set.of(), clear));
      loop.add(letter(Set.of(), clear));
    } else {
      spell(round, clear, loop);
    }
    return Evaluator.holds(mission.specification(), prefix, loop);
  }

  /** Returns whether the rule can hold in the leg after: a robot needs time to leave a region. */
  private boolean spell(List<Option> steps, boolean clearAtFirst, List<Set<String>> word) {
    boolean clear = clearAtFirst;
    for (Option step : steps) {
      word.add(letter(Set.of(), clear && step.keepsRule()));
      word.add(letter(step.tasks(), step.keepsRule()));
      clear = step.keepsRule() || !rule.keepsOut();
    }
    return clear;
  }

  private Set<String> letter(Set<String> tasks, boolean ruleHolds) {
    return ruleHolds && rule != null ? with(tasks, rule.name()) : tasks;
  }

  private void staff(List<Task> tasks, Set<String> busy, Option soFar) {
    if (tasks.isEmpty()) {
      if (options.stream().noneMatch(other -> isNoWorse(other, soFar))) {
        options.removeIf(other -> isNoWorse(soFar, other));
        options.add(soFar);
      }
      return;
    }
    Task task = tasks.get(0);
    List<Task> rest = tasks.subList(1, tasks.size());
    Set<String> more = with(soFar.tasks(), task.name());
    staff(rest, busy, soFar);
    if (!task.required()) {
      staff(
          rest,
          busy,
          new Option(more, soFar.keepsRule(), soFar.penalty() + task.penalty(), soFar.moved()));
    }
    for (RobotState member : fleet.robots()) {
      boolean inPlace = mission.workspace().region(task.region()).depth(member.at()) >= 0;
      if (!busy.contains(member.name())
          && member.has(task.skill())
          && (member.mobile() || inPlace)) {
        boolean stays = holders.getOrDefault(task.name(), member.name()).equals(member.name());
        Set<String> moved = stays ? soFar.moved() : with(soFar.moved(), task.name());
        staff(
            rest,
            with(busy, member.name()),
            new Option(
                more, soFar.keepsRule() && !breaksRule(member, task), soFar.penalty(), moved));
      }
    }
  }

  private boolean breaksRule(RobotState member, Task task) {
    return rule != null
        && rule.binds(member.robot())
        && rule.region().equals(task.region())
        && (rule.keepsOut() ? member.mobile() : rule.skill().equals(task.skill()));
  }

  private static boolean isNoWorse(Option one, Option other) {
    return one.tasks().equals(other.tasks())
        && (one.keepsRule() || !other.keepsRule())
        && one.penalty() <= other.penalty()
        && (one.penalty() < other.penalty() || other.moved().containsAll(one.moved()));
  }

  private static Set<String> with(Set<String> set, String more) {
    Set<String> all = new TreeSet<>(set);
    all.add(more);
    return all;
  }
}
