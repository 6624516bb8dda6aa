package dev.regroup.state;

import dev.regroup.event.MissionEvent;
import dev.regroup.event.Progress;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RoundStarted;
import dev.regroup.event.RuleBroken;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The steps still ahead. Progress that was on its way during a revision may not fit the new steps.
 * The agenda is then astray until the next revision, and since every service folds the same events
 * in the same order, they all agree on that.
 */
public final class Agenda {
  private final Map<Integer, Step> steps = new LinkedHashMap<>();
  private final Set<String> rulesInForce = new LinkedHashSet<>();
  private final Set<String> strayTasks = new LinkedHashSet<>();
  private boolean adrift;
  private boolean blocked;
  private int due;
  private int revision = -1;
  private int lastChanged;
  private int round;
  private int nextId;
  private long progressSeen;

  public Agenda copy() {
    Agenda copy = new Agenda();
    copy.steps.putAll(steps);
    copy.rulesInForce.addAll(rulesInForce);
    copy.strayTasks.addAll(strayTasks);
    copy.adrift = adrift;
    copy.blocked = blocked;
    copy.due = due;
    copy.revision = revision;
    copy.lastChanged = lastChanged;
    copy.round = round;
    copy.nextId = nextId;
    copy.progressSeen = progressSeen;
    return copy;
  }

  public void apply(MissionEvent event) {
    if (event instanceof Reassignment decision) {
      revise(decision);
    } else if (event instanceof StepFinished finished) {
      finish(finished);
    } else if (event instanceof RoundStarted started) {
      startRound(started);
    } else if (event instanceof RuleBroken broken) {
      adrift |= !blocked && rulesInForce.contains(broken.rule());
    }
    if (event instanceof Progress) {
      progressSeen++;
    }
  }

  private void revise(Reassignment decision) {
    decision.removed().forEach(this::remove);
    for (Step step : decision.changed()) {
      put(step);
      nextId = Math.max(nextId, step.id() + 1);
    }
    revision = decision.revision();
    if (!decision.changed().isEmpty() || !decision.removed().isEmpty()) {
      lastChanged = revision;
    }
    rulesInForce.clear();
    rulesInForce.addAll(decision.rulesInForce());
    blocked = decision.violation() == null;
    strayTasks.clear();
    adrift = false;
  }

  private void finish(StepFinished finished) {
    Step step = steps.get(finished.step());
    if (step == null || !fits(step, finished)) {
      strayTasks.addAll(finished.done().keySet());
      strayTasks.addAll(finished.waived());
      adrift |= finished.done().isEmpty() && finished.waived().isEmpty();
      return;
    }
    step.rules().applyTo(rulesInForce);
    if (step.repeats()) {
      put(withDue(step, false));
    } else {
      remove(step.id());
    }
  }

  private boolean fits(Step step, StepFinished finished) {
    return step.due()
        && !anyDue(step.after())
        && step.assigned().equals(finished.done())
        && step.waived().equals(finished.waived())
        && finished.broken().stream()
            .noneMatch(
                rule -> rulesInForce.contains(rule) || step.rules().atInstant().contains(rule));
  }

  private void startRound(RoundStarted started) {
    if (started.revision() < lastChanged || due > 0) {
      adrift = true;
      return;
    }
    round++;
    steps.replaceAll((id, step) -> withDue(step, true));
    due = steps.size();
  }

  private void put(Step step) {
    Step old = steps.put(step.id(), step);
    due += (step.due() ? 1 : 0) - (old != null && old.due() ? 1 : 0);
  }

  private void remove(int id) {
    Step old = steps.remove(id);
    due -= old != null && old.due() ? 1 : 0;
  }

  private static Step withDue(Step step, boolean due) {
    return new Step(
        step.id(),
        step.assigned(),
        step.waived(),
        step.after(),
        step.notBefore(),
        due,
        true,
        step.rules());
  }

  public @Nullable Step find(int id) {
    return steps.get(id);
  }

  public Collection<Step> steps() {
    return Collections.unmodifiableCollection(steps.values());
  }

  public boolean isDue(int id) {
    Step step = steps.get(id);
    return step != null && step.due();
  }

  public boolean anyDue(List<Integer> ids) {
    for (int id : ids) {
      if (isDue(id)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the mission, or this round of it, has no step left. */
  public boolean nothingDue() {
    return due == 0;
  }

  public Set<String> rulesInForce() {
    return Collections.unmodifiableSet(rulesInForce);
  }

  /** The tasks of steps that took place but were not on the agenda as they were. */
  public Set<String> strayTasks() {
    return Collections.unmodifiableSet(strayTasks);
  }

  /** Whether progress has put every step in doubt, not just those round the stray tasks. */
  public boolean adrift() {
    return adrift;
  }

  public boolean astray() {
    return adrift || !strayTasks.isEmpty();
  }

  public boolean blocked() {
    return blocked;
  }

  /** The latest revision, or -1 before the first. */
  public int revision() {
    return revision;
  }

  /** How many rounds have started. */
  public int round() {
    return round;
  }

  /** The lowest id that no step has had. */
  public int nextId() {
    return nextId;
  }

  public long progressSeen() {
    return progressSeen;
  }
}
