package dev.regroup.scheduling;

import dev.regroup.event.HealthChanged;
import dev.regroup.event.Reassignment;
import dev.regroup.event.Step;
import dev.regroup.state.Agenda;
import dev.regroup.state.StepIndex;
import dev.regroup.verification.WordCheck;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What has changed since the last plan that was not refused. */
final class PendingChanges {
  record Saved(
      Set<String> robots,
      Set<String> healthChanged,
      Set<Integer> steps,
      Set<String> tasks,
      boolean rules,
      boolean wholeWord,
      boolean afresh,
      int firstNewId) {}

  private final Set<String> robots = new LinkedHashSet<>();
  private final Set<String> healthChanged = new HashSet<>();
  private final Set<Integer> steps = new LinkedHashSet<>();
  private final Set<String> tasks = new HashSet<>();
  private boolean rules;
  private boolean wholeWord;
  private boolean afresh;
  private int firstNewId = Integer.MAX_VALUE;

  /** Robots whose health changed, or who had or have a task in a changed step. */
  Set<String> robots() {
    return Collections.unmodifiableSet(robots);
  }

  boolean touchHealthOf(String robot) {
    return healthChanged.contains(robot);
  }

  boolean touchSteps() {
    return !steps.isEmpty();
  }

  boolean touchRules() {
    return rules;
  }

  boolean afresh() {
    return afresh;
  }

  boolean isOld(Step step) {
    return step.id() < firstNewId;
  }

  /** Checks as much of the formula as the changes can have broken. */
  Optional<String> flaw(WordCheck check) {
    return wholeWord ? check.flaw() : check.flaw(tasks);
  }

  void note(HealthChanged change) {
    robots.add(change.robot());
    healthChanged.add(change.robot());
  }

  /** Call before the agenda has the decision. */
  void note(Reassignment decision, Agenda agenda) {
    wholeWord |=
        agenda.revision() < 0 || agenda.blocked() || agenda.outOfDate() || decision.afresh();
    firstNewId = Math.min(firstNewId, agenda.nextId());
    afresh |= decision.afresh();
    rules |= !agenda.rulesInForce().equals(Set.copyOf(decision.rulesInForce()));
    decision.removed().forEach(id -> note(agenda.find(id)));
    for (Step step : decision.changed()) {
      note(agenda.find(step.id()));
      note(step);
    }
  }

  private void note(@Nullable Step step) {
    if (step != null) {

      steps.add(step.id());
      robots.addAll(step.assigned().values());
      tasks.addAll(step.tasks());
      rules |= !step.rules().isEmpty();
    }
  }

  /** The steps that are tied to the changes by robots or by order. No other's turn can change. */
  List<Step> affectedSteps(Agenda agenda) {
    StepIndex index = agenda.index();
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

  Saved save() {
    return new Saved(robots, healthChanged, steps, tasks, rules, wholeWord, afresh, firstNewId);
  }

  void load(Saved saved) {
    robots.addAll(saved.robots());
    healthChanged.addAll(saved.healthChanged());
    steps.addAll(saved.steps());
    tasks.addAll(saved.tasks());
    rules = saved.rules();
    wholeWord = saved.wholeWord();
    afresh = saved.afresh();
    firstNewId = saved.firstNewId();
  }
}
