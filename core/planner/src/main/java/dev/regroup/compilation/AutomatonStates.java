package dev.regroup.compilation;

import dev.regroup.event.StepFinished;
import dev.regroup.tableau.Alphabet;
import dev.regroup.tableau.Budget;
import dev.regroup.tableau.Conjunct;
import dev.regroup.tableau.IntSet;
import dev.regroup.tableau.NecessaryTasks;
import dev.regroup.tableau.Tableau;
import dev.regroup.tableau.TermTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * For each conjunct, every automaton state that the steps so far allow. Keeping only one, as the
 * paper does, would commit to a branch that may later be the costly one.
 *
 * <p>Steps must be read in order. Each costs one expansion for each state of the conjuncts that it
 * can change, by the subset construction, and nothing of it is kept.
 */
public final class AutomatonStates {
  private static final long STEP_BUDGET = 5_000_000;

  /** The conjuncts that the steps have changed. Each state is a list of rows of {@code terms}. */
  public record Saved(List<TermTable.Row> terms, List<Changed> changed) {}

  /** A conjunct, known by its formula's origin and the state that it starts in. */
  record Changed(long origin, List<Integer> start, @Nullable List<List<Integer>> states) {}

  private final CompiledMission compiled;

  /** As they were before the current leg. Null where they outgrew the budget. */
  private final List<@Nullable List<IntSet>> states = new ArrayList<>();

  /** The conjuncts that even a step with none of their atoms might change. */
  private final Set<Integer> restless = new TreeSet<>();

  public AutomatonStates(CompiledMission compiled) {
    this.compiled = compiled;
    catchUp();
  }

  /** Starts the conjuncts that have been compiled since. */
  public void catchUp() {
    for (int next = states.size(); next < compiled.conjuncts.size(); next++) {
      Conjunct conjunct = compiled.conjuncts.get(next);
      if (seesEveryStep(conjunct) && compiled.origins.get(next) != CompiledMission.HELPER) {
        restless.add(next);
      }
      states.add(List.of(conjunct.start()));
    }
  }

  public AutomatonStates(AutomatonStates original) {
    compiled = original.compiled;

    states.addAll(original.states);
    restless.addAll(original.restless);
  }

  private static boolean seesEveryStep(Conjunct conjunct) {
    return conjunct.countsLetters() || !conjunct.rules().isEmpty();
  }

  /** Leaves out the conjuncts of other origins. */
  public Saved save(LongPredicate kept) {
    TermTable table = new TermTable(compiled.terms);
    List<Changed> changed = new ArrayList<>();
    for (int conjunct = 0; conjunct < states.size(); conjunct++) {
      IntSet start = compiled.conjuncts.get(conjunct).start();
      List<IntSet> now = states.get(conjunct);
      long origin = compiled.origins.get(conjunct);
      if (!List.of(start).equals(now) && kept.test(origin)) {
        changed.add(
            new Changed(
                origin,
                table.add(start),
                now == null ? null : now.stream().map(table::add).toList()));
      }
    }
    return new Saved(table.rows(), changed);
  }

  public void load(Saved saved) {
    Function<List<Integer>, IntSet> read = TermTable.reader(compiled.terms, saved.terms());
    record Key(long origin, IntSet start) {}
    Map<Key, Changed> byStart = new HashMap<>();
    saved
        .changed()
        .forEach(
            changed ->
                byStart.put(new Key(changed.origin(), read.apply(changed.start())), changed));
    for (int conjunct = 0; conjunct < states.size(); conjunct++) {
      Changed changed =
          byStart.remove(
              new Key(compiled.origins.get(conjunct), compiled.conjuncts.get(conjunct).start()));
      if (changed != null) {
        states.set(
            conjunct,
            changed.states() == null ? null : changed.states().stream().map(read).toList());
      }
    }
    if (!byStart.isEmpty()) {
      throw new IllegalArgumentException("the snapshot is of another formula");
    }
  }

  /** Empty if the conjunct can no longer be satisfied. */
  public List<IntSet> statesOf(int conjunct) {
    List<IntSet> known = states.get(conjunct);
    if (known == null) {
      throw new Budget.Exhausted();
    }
    return known;
  }

  /** Tasks that every way to satisfy all these conjuncts holds. */
  public IntSet necessaryFor(List<Integer> conjuncts) {
    List<IntSet> certain = new ArrayList<>();
    List<IntSet> tasks = new ArrayList<>();
    for (int conjunct : conjuncts) {
      List<IntSet> known = Objects.requireNonNullElse(states.get(conjunct), List.of());
      if (known.size() == 1) {
        certain.add(known.get(0));
      } else {
        known.stream()
            .map(state -> NecessaryTasks.of(compiled.terms, state))
            .reduce(IntSet::intersection)
            .ifPresent(tasks::add);
      }
    }
    tasks.add(NecessaryTasks.of(compiled.terms, IntSet.unionOf(certain, state -> state)));
    return IntSet.unionOf(tasks, some -> some);
  }

  public boolean isSatisfied(int conjunct) {
    List<IntSet> known = states.get(conjunct);
    return known != null && known.contains(IntSet.EMPTY);
  }

  /** Reads the leg before the step, in which the rules {@code inLeg} were broken, and the step. */
  public void read(IntSet inLeg, StepFinished step) {
    Alphabet alphabet = compiled.alphabet;
    IntSet tasks = alphabet.numbers(step.tasks());

    IntSet atStep = alphabet.numbers(step.broken());
    Set<Integer> touched = new TreeSet<>();
    tasks.union(inLeg).union(atStep).forEach(atom -> touched.addAll(compiled.conjunctsWith(atom)));
    restless.addAll(touched);
    for (Iterator<Integer> each = restless.iterator(); each.hasNext(); ) {
      int conjunct = each.next();
      List<IntSet> before = states.get(conjunct);
      List<IntSet> after =
          before == null || isSatisfied(conjunct) ? before : advance(before, inLeg, tasks, atStep);
      states.set(conjunct, after);
      if (!seesEveryStep(compiled.conjuncts.get(conjunct))
          || (!touched.contains(conjunct) && Objects.equals(before, after))) {
        each.remove();
      }
    }
  }

  private @Nullable List<IntSet> advance(
      List<IntSet> before, IntSet inLeg, IntSet tasks, IntSet atStep) {
    Budget budget = new Budget(STEP_BUDGET);
    try {
      return reading(tasks, atStep, budget)
          .successors(reading(IntSet.EMPTY, inLeg, budget).successors(before));
    } catch (Budget.Exhausted exhausted) {
      return null;
    }
  }

  private Tableau reading(IntSet tasks, IntSet broken, Budget budget) {
    return Tableau.forLetter(
        compiled.terms,
        atom -> compiled.alphabet.isTask(atom) ? tasks.contains(atom) : !broken.contains(atom),
        budget);
  }
}
