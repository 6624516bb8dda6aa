package dev.regroup.scheduling;

import dev.regroup.event.Reassignment;
import dev.regroup.event.Step;
import dev.regroup.mission.Addition;
import dev.regroup.mission.Change;
import dev.regroup.state.Agenda;
import dev.regroup.state.StepOrder;
import dev.regroup.verification.WordCheck;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What has changed since the last plan that was not refused. */
final class PendingChanges {
  record Saved(
      Set<String> robots,
      Set<String> healthChanged,
      Set<Integer> steps,
      Set<String> tasks,
      boolean floor,
      boolean rules,
      boolean wholeWord,
      boolean afresh,
      int firstNewId) {}

  private final Set<String> robots = new LinkedHashSet<>();
  private final Set<String> healthChanged = new HashSet<>();
  private final Set<Integer> steps = new LinkedHashSet<>();
  private final Set<String> tasks = new HashSet<>();
  private boolean floor;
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

  boolean touchFloor() {
    return floor;
  }

  /** A body or a closed area has got in the way, or is gone. */
  void noteFloor() {
    floor = true;
  }

  boolean afresh() {
    return afresh;
  }

  boolean isOld(Step step) {
    return step.id() < firstNewId;
  }

  /** Checks as much of the formula as the changes can have broken. */
  Optional<String> flaw(WordCheck check) {
    if (wholeWord) {
      return check.flaw();
    }
    return tasks.isEmpty() && !rules ? Optional.empty() : check.flaw(tasks);
  }

  void note(Change change) {
    floor |= change.changesTheFloor();
    Addition addition = change.add();
    if (addition != null) {
      tasks.addAll(addition.formula().atoms());
      wholeWord |= !addition.standsAlone() || addition.tasks().isEmpty();
    }
  }

  /** Its health or its place has changed, or it is new. */
  void note(String robot) {
    robots.add(robot);
    healthChanged.add(robot);
  }

  /** Call before the agenda has the decision. */
  void note(Reassignment decision, Agenda agenda) {
    wholeWord |=
        agenda.revision() < 0 || agenda.blocked() || agenda.outOfDate() || decision.afresh();
    firstNewId = Math.min(firstNewId, agenda.nextId());
    afresh |= decision.afresh();
    rules |= !agenda.rulesInForce().equals(Set.copyOf(decision.rulesInForce()));
    decision.removed().forEach(id -> note(agenda.find(id), false));
    for (Step step : decision.changed()) {
      Step old = agenda.find(step.id());
      boolean restaffed = old != null && StepOrder.haveSamePlace(old, step);
      note(old, restaffed);
      note(step, restaffed);
    }
    decision.tours().forEach(tour -> robots.add(tour.robot()));
  }

  /** Who does a step has no bearing on the formula, or on other robots' rules. */
  private void note(@Nullable Step step, boolean onlyRestaffed) {
    if (step != null) {
      steps.add(step.id());
      robots.addAll(step.assigned().values());
      if (!onlyRestaffed && step.inWord()) {
        tasks.addAll(step.tasks());
        rules |= !step.rules().isEmpty() || step.tasks().isEmpty();
      }
    }
  }

  /** The changed steps and robots' steps. A route depends on the steps that change rules, too. */
  List<Integer> affectedSteps(Agenda agenda) {
    List<Integer> ids = new ArrayList<>(steps);
    agenda.index().changingRules().forEach(step -> ids.add(step.id()));
    robots.forEach(robot -> agenda.index().assignedTo(robot).forEach(step -> ids.add(step.id())));
    return ids;
  }

  Saved save() {
    return new Saved(
        robots, healthChanged, steps, tasks, floor, rules, wholeWord, afresh, firstNewId);
  }

  void load(Saved saved) {
    robots.addAll(saved.robots());
    healthChanged.addAll(saved.healthChanged());
    steps.addAll(saved.steps());
    tasks.addAll(saved.tasks());
    floor = saved.floor();
    rules = saved.rules();
    wholeWord = saved.wholeWord();
    afresh = saved.afresh();
    firstNewId = saved.firstNewId();
  }
}
