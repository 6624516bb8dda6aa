package dev.regroup.simulation;

import dev.regroup.event.MissionChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Progress;
import dev.regroup.event.Reassignment;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.apiguardian.api.API;

/**
 * Passes a history on in the order in which the planners saw it. Execution logs progress as it
 * happens, which may be before a decision that knew nothing of it.
 */
@API(status = API.Status.INTERNAL)
public final class PlannersOrder implements Consumer<MissionEvent> {
  private final Consumer<MissionEvent> planners;
  private final Deque<Progress> held = new ArrayDeque<>();
  private long passed;

  /** {@code passed} is how much progress the planners have had already. */
  public PlannersOrder(Consumer<MissionEvent> planners, long passed) {
    this.passed = passed;
    this.planners = planners;
  }

  @Override
  public void accept(MissionEvent event) {
    if (event instanceof Progress progress) {
      held.add(progress);
      return;
    }
    if (event instanceof Reassignment decision) {
      passUntil(decision.progressSeen());
    } else if (event instanceof MissionChanged changed) {
      passUntil(changed.progressSeen());
    }
    planners.accept(event);
  }

  /** Passes on the progress that no decision has seen yet. */
  public void flush() {
    passUntil(Long.MAX_VALUE);
  }

  /** Passes on progress until the planners have seen so many events of it. */
  public void passUntil(long count) {
    for (; passed < count && !held.isEmpty(); passed++) {
      planners.accept(held.remove());
    }
  }
}
