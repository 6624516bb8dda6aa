package dev.regroup.state;

import dev.regroup.event.Progress;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RoundStarted;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The progress that the latest decision did not rest on. A decision that it overtook is put before
 * it, so that the agenda is the one that the reallocator will have too.
 *
 * <p>Only the latest rounds are kept, and a decision from before them is applied where they begin.
 * That is safe. If it changes no step, its place does not matter. If it does, the next start of a
 * round invalidates the agenda, so robots hold until a decision replaces every step.
 */
final class UnseenProgress {
  private static final int ROUND_STARTS_KEPT = 2;

  record Saved(Agenda.@Nullable Saved before, List<Progress> events) {}

  private final Agenda agenda;
  private final Deque<Progress> events = new ArrayDeque<>();
  private int roundStarts;

  /** The agenda without the events, copied only once there are any. */
  private @Nullable Agenda before;

  UnseenProgress(Agenda agenda) {
    this.agenda = agenda;
  }

  void apply(Progress progress) {
    if (before == null) {
      before = new Agenda().load(agenda.save());
    }
    agenda.apply(progress);
    keep(progress);
    while (roundStarts > ROUND_STARTS_KEPT) {
      moveOldestTo(before);
    }
  }

  void applyBefore(Reassignment decision) {
    if (before == null || decision.progressSeen() >= agenda.progressSeen()) {
      agenda.revise(decision);
      events.clear();
      roundStarts = 0;
      before = null;
      return;
    }
    while (before.progressSeen() < decision.progressSeen()) {
      moveOldestTo(before);
    }
    before.revise(decision);
    agenda.load(before.save());
    events.forEach(agenda::apply);
  }

  boolean hasRoundStart() {
    return roundStarts > 0;
  }

  Optional<List<Progress>> latest(long count) {
    return count < 0 || count > events.size()
        ? Optional.empty()
        : Optional.of(events.stream().skip(events.size() - count).toList());
  }

  Saved save() {
    return new Saved(before == null ? null : before.save(), List.copyOf(events));
  }

  void load(Saved saved) {
    events.clear();
    roundStarts = 0;
    before = saved.before() == null ? null : new Agenda().load(saved.before());
    saved.events().forEach(this::keep);
  }

  private void keep(Progress progress) {
    events.add(progress);
    roundStarts += progress instanceof RoundStarted ? 1 : 0;
  }

  private void moveOldestTo(Agenda earlier) {
    Progress oldest = events.remove();
    roundStarts -= oldest instanceof RoundStarted ? 1 : 0;
    earlier.apply(oldest);
  }
}
