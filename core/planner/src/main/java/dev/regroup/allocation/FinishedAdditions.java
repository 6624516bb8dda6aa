package dev.regroup.allocation;

import static java.util.Objects.requireNonNull;

import dev.regroup.compilation.AutomatonStates;
import dev.regroup.compilation.CompiledMission;
import dev.regroup.mission.Addition;
import dev.regroup.state.Amendments;
import dev.regroup.state.MissionState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Finds the additions that can leave a mission's state, so that a stream of orders does not make it
 * grow.
 */
final class FinishedAdditions {
  /** So many of the latest stay, so that a later change can still use their names. */
  static final int KEPT = 1000;

  /** Forgetting has the mission compiled again, so it waits for so many more additions. */
  private static final int EVERY = 250;

  private FinishedAdditions() {}

  /**
   * Those to forget with the next addition. Those of the mission file's script, and those with
   * rules, stay for good.
   */
  static List<Long> before(
      Addition next, MissionState state, CompiledMission compiled, AutomatonStates automata) {
    Amendments amendments = state.amendments();
    if ((amendments.latest() + 1) % EVERY != 0) {
      return List.of();
    }
    Set<Long> owing = new HashSet<>();
    for (int conjunct = 0; conjunct < compiled.conjuncts.size(); conjunct++) {
      if (compiled.origins.get(conjunct) > 0 && !automata.isSatisfied(conjunct)) {
        owing.add(compiled.origins.get(conjunct));
      }
    }
    Set<String> atoms = new HashSet<>();
    Set<String> regions = new HashSet<>();
    Consumer<Addition> keep =
        addition -> {
          addition.atomsUsed().forEach(atoms::add);
          addition.regionsUsed().forEach(regions::add);
        };
    keep.accept(next);
    regions.addAll(state.orders().stations());
    state.mission().changes().stream()
        .map(scripted -> scripted.change().add())
        .filter(Objects::nonNull)
        .forEach(scripted -> scripted.names().forEach(atoms::add));
    List<Long> newestFirst = new ArrayList<>(amendments.additions().keySet());
    Collections.reverse(newestFirst);
    List<Long> finished = new ArrayList<>();
    for (long number : newestFirst) {
      Addition addition = requireNonNull(amendments.additions().get(number));
      boolean stays =
          number > amendments.latest() - KEPT
              || owing.contains(number)
              || addition.tasks().isEmpty()
              || !addition.rules().isEmpty()
              || addition.regions().keySet().stream().anyMatch(regions::contains)
              || addition.tasks().keySet().stream()
                  .anyMatch(
                      task ->
                          atoms.contains(task)
                              || state.loads().carriers().containsKey(task)
                              || !state.agenda().index().holding(task).isEmpty());
      if (stays) {
        keep.accept(addition);
      } else {
        finished.add(number);
      }
    }
    return finished;
  }
}
