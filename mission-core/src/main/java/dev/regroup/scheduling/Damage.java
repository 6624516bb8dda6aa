package dev.regroup.scheduling;

import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Reassignment;
import dev.regroup.event.Step;
import dev.regroup.state.Agenda;
import dev.regroup.state.StepIndex;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What has changed since the last plan that was not refused. */
final class Damage {
  /** Robots whose health changed, or who had or have a task in a changed step. */
  final Set<String> robots = new LinkedHashSet<>();

  final Set<String> healthChanged = new HashSet<>();
  final Set<Integer> steps = new LinkedHashSet<>();
  final Set<String> tasks = new HashSet<>();
  boolean anyStep;
  boolean rules;

  /** Whether the whole formula must be checked again. */
  boolean wholeWord;

  boolean afresh;

  /** Steps with a lower id are from the old plan. */
  int firstNewId = Integer.MAX_VALUE;

  /** Call before the agenda has the event. */
  void note(MissionEvent event, Agenda agenda) {
    if (event instanceof HealthChanged change) {
      robots.add(change.robot());
      healthChanged.add(change.robot());
    } else if (event instanceof Reassignment decision) {
      wholeWord |=
          agenda.revision() < 0 || agenda.blocked() || agenda.astray() || decision.afresh();
      firstNewId = Math.min(firstNewId, agenda.nextId());
      afresh |= decision.afresh();
      rules |= !agenda.rulesInForce().equals(Set.copyOf(decision.rulesInForce()));
      decision.removed().forEach(id -> note(agenda.find(id)));
      for (Step step : decision.changed()) {
        note(agenda.find(step.id()));
        note(step);
      }
    }
  }

  private void note(@Nullable Step step) {
    if (step != null) {
      anyStep = true;
      steps.add(step.id());
      robots.addAll(step.assigned().values());
      tasks.addAll(step.tasks());
      rules |= !step.rules().isEmpty();
    }
  }

  /** The steps that are tied to the damage by robots or by order. No other's turn can change. */
  List<Step> reach(Agenda agenda, StepIndex index) {
    Map<Integer, Step> found = new TreeMap<>();
    Deque<Step> open = new ArrayDeque<>();
    Consumer<@Nullable Step> visit =
        step -> {
          if (step != null && found.put(step.id(), step) == null) {
            open.push(step);
          }
        };
    steps.forEach(id -> visit.accept(agenda.find(id)));
    if (found.size() == agenda.steps().size()) {
      return List.copyOf(found.values());
    }
    Set<String> seen = new HashSet<>(robots);
    robots.forEach(robot -> index.assignedTo(robot).forEach(visit));
    while (!open.isEmpty()) {
      Step step = open.pop();
      step.after().forEach(id -> visit.accept(agenda.find(id)));
      index.following(step.id()).forEach(visit);
      step.assigned().values().stream()
          .filter(seen::add)
          .forEach(robot -> index.assignedTo(robot).forEach(visit));
    }
    return List.copyOf(found.values());
  }
}
