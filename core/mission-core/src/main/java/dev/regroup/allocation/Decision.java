package dev.regroup.allocation;

import dev.regroup.event.HandOver;
import dev.regroup.event.Reassignment;
import dev.regroup.event.Step;
import dev.regroup.event.Waiver;
import dev.regroup.geometry.Point;
import dev.regroup.matching.Staffing;
import dev.regroup.state.Agenda;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Collects the clusters' new steps into one {@link Reassignment}. */
final class Decision {
  private final DecisionContext context;
  private final Agenda agenda;
  private final Explainer explainer;
  private final List<Step> changed = new ArrayList<>();
  private final Set<Integer> removed = new TreeSet<>();
  private final Map<String, HandOver> handOvers = new LinkedHashMap<>();
  private final Map<String, Waiver> waivers = new LinkedHashMap<>();
  private final Map<String, Point> positions = new LinkedHashMap<>();
  private final List<String> waived = new ArrayList<>();
  private IntSet rulesInForce;
  private boolean optimal = true;

  Decision(DecisionContext context, Agenda agenda, IntSet rulesInForce) {
    this.context = context;
    this.agenda = agenda;
    this.rulesInForce = rulesInForce;
    explainer = new Explainer(context);
  }

  void replace(List<Step> old, ClusterPlanner.Staffed staffed) {
    old.forEach(step -> removed.add(step.id()));
    staffed.steps().forEach(this::add);
    old.stream().filter(step -> removed.contains(step.id())).forEach(step -> locateAll(step, null));
    rulesInForce = staffed.rulesInForce();
    optimal &= staffed.optimal();
  }

  private void add(Step step, Assignment assignment) {
    removed.remove(step.id());
    waived.addAll(step.due() ? step.waived() : List.of());
    waived.addAll(step.repeats() ? step.waived() : List.of());
    Step old = agenda.find(step.id());
    if (step.equals(old)) {
      return;
    }
    changed.add(step);
    explainer
        .handOvers(assignment)
        .forEach(handOver -> handOvers.putIfAbsent(handOver.task(), handOver));
    explainer.waivers(assignment).forEach(waiver -> waivers.putIfAbsent(waiver.task(), waiver));
    for (int i = 0; i < assignment.robots().length; i++) {
      if (assignment.robots()[i] != Staffing.NOBODY
          && assignment.robots()[i] != assignment.incumbents()[i]) {
        context.workload.add(assignment.robots()[i], assignment.demand().tasks().get(i));
      }
    }
    locateAll(step, old);
    if (old != null) {
      locateAll(old, step);
    }
  }

  /** Notes where the step's robots are, but for those with the same task in the other version. */
  private void locateAll(Step step, @Nullable Step other) {
    // Before the first plan, every robot is where the mission says.
    if (agenda.revision() >= 0) {
      step.assigned()
          .forEach(
              (task, robot) -> {
                if (other == null
                    || other.due() != step.due()
                    || !robot.equals(other.assigned().get(task))) {
                  positions.put(robot, context.fleet.get(robot).at());
                }
              });
    }
  }

  Reassignment finish(double time, boolean afresh) {
    CompiledMission compiled = context.compiled;
    if (!compiled.temporary.isEmpty() && agenda.revision() >= 0) {
      context.fleet.robots().stream()
          .filter(member -> compiled.binding(member.robot()).intersects(compiled.temporary))
          .forEach(member -> positions.put(member.name(), member.at()));
    }
    return new Reassignment(
        time,
        agenda.revision() + 1,
        agenda.progressSeen(),
        compiled.mission.penaltyOf(waived),
        optimal,
        null,
        afresh,
        List.copyOf(changed),
        List.copyOf(removed),
        compiled.alphabet.names(rulesInForce.union(compiled.permanent)),
        List.copyOf(handOvers.values()),
        List.copyOf(waivers.values()),
        Collections.unmodifiableMap(positions));
  }

  /** Drops every step, so that robots hold. */
  Reassignment block(double time, String cause) {
    return new Reassignment(
        time,
        agenda.revision() + 1,
        agenda.progressSeen(),
        null,
        false,
        cause,
        false,
        List.of(),
        agenda.steps().stream().map(Step::id).toList(),
        context.compiled.alphabet.names(context.compiled.permanent),
        List.of(),
        List.of(),
        Map.of());
  }
}
