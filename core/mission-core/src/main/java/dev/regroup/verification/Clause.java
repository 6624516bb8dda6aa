package dev.regroup.verification;

import dev.regroup.event.Step;
import dev.regroup.ltl.BuchiAutomaton;
import dev.regroup.ltl.Evaluator;
import dev.regroup.ltl.Formula;
import dev.regroup.ltl.Progression;
import dev.regroup.ltl.Specification;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A piece of the specification with the steps that it has seen. It keeps only the latest of them,
 * and progresses its formula through the others, so a check costs the same at any age.
 */
final class Clause {
  /** A finished step, with the rules that did not hold before it and at it. */
  record Past(Set<String> tasks, Set<String> brokenInLeg, List<String> brokenAtStep) {}

  /** What is left of a formula, or the states of an automaton; neither while nothing is read. */
  record Saved(@Nullable Formula left, @Nullable List<Integer> states, List<Past> latest) {}

  private static final int QUOTED = 160;

  private final Specification whole;
  private final Set<String> atoms;
  private final Set<String> rules;
  private final int stepsKept;
  private final Deque<Past> latest = new ArrayDeque<>(0);
  private Specification left;

  /** Keeping as many steps as a mission that ends can have spares that mission all progression. */
  Clause(Specification whole, Set<String> atoms, Set<String> rules, int stepsKept) {
    this.whole = whole;
    this.atoms = atoms;
    this.rules = rules;
    this.stepsKept = stepsKept;
    left = whole;
  }

  Set<String> atoms() {
    return atoms;
  }

  void read(Past step) {
    Set<String> own = new TreeSet<>(step.tasks().size() < atoms.size() ? step.tasks() : atoms);
    own.removeIf(task -> !atoms.contains(task) || !step.tasks().contains(task));
    latest.add(new Past(own, step.brokenInLeg(), step.brokenAtStep()));
    if (latest.size() > stepsKept) {
      for (Set<String> letter : lettersOf(latest.remove())) {
        left = Progression.after(left, letter::contains);
      }
    }
  }

  /** What is wrong if these steps follow, in this order. */
  Optional<String> flaw(List<Step> ahead, Set<String> rulesInForce, Set<String> brokenInLeg) {
    List<Set<String>> prefix = new ArrayList<>();
    latest.forEach(step -> prefix.addAll(lettersOf(step)));
    int currentLeg = prefix.size();
    Set<String> inForce = new HashSet<>(rulesInForce);
    spell(ahead.stream().filter(Step::due).toList(), inForce, prefix);
    // One round comes before the loop, which then holds nothing of the current leg.
    List<Step> round = ahead.stream().filter(Step::repeats).toList();
    spell(round, inForce, prefix);
    List<Set<String>> loop = new ArrayList<>();
    spell(round, inForce, loop);
    if (loop.isEmpty()) {
      prefix.add(new HashSet<>(inForce));
      loop.add(inForce);
    }
    prefix.get(currentLeg).removeAll(brokenInLeg);
    if (Evaluator.holds(left, prefix, loop)) {
      return Optional.empty();
    }
    String text = whole instanceof Formula ? whole.toString() : "the automaton";
    return Optional.of(
        "it does not satisfy " + (text.length() > QUOTED ? text.substring(0, QUOTED) + "…" : text));
  }

  private List<Set<String>> lettersOf(Past step) {
    return List.of(
        letter(Set.of(), rules, step.brokenInLeg()),
        letter(step.tasks(), rules, step.brokenAtStep()));
  }

  private void spell(List<Step> steps, Set<String> inForce, List<Set<String>> word) {
    for (Step step : steps) {
      word.add(new HashSet<>(inForce));
      Set<String> letter = letter(step.tasks(), inForce, List.of());
      letter.addAll(step.rules().atInstant());
      word.add(letter);
      step.rules().applyTo(inForce);
    }
  }

  private Set<String> letter(
      Collection<String> tasks, Set<String> kept, Collection<String> broken) {
    Set<String> letter = new HashSet<>(kept);
    broken.forEach(letter::remove);
    for (String task : tasks) {
      if (atoms.contains(task)) {
        letter.add(task);
      }
    }
    return letter;
  }

  Saved save() {
    return new Saved(
        left instanceof Formula formula && !left.equals(whole) ? formula : null,
        left instanceof BuchiAutomaton automaton ? automaton.initial() : null,
        List.copyOf(latest));
  }

  void load(Saved saved) {
    if (saved.left() != null) {
      left = saved.left();
    } else if (saved.states() != null) {
      left = new BuchiAutomaton(saved.states(), ((BuchiAutomaton) whole).edges());
    }
    latest.addAll(saved.latest());
  }
}
