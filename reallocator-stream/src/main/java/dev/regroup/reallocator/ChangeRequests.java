package dev.regroup.reallocator;

import dev.regroup.allocation.Reallocator;
import dev.regroup.avro.ProblemData;
import dev.regroup.event.MissionChanged;
import dev.regroup.mission.Change;
import dev.regroup.reading.ChangeReader;
import dev.regroup.reading.InvalidInputException;
import dev.regroup.schemas.log.Entry;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Reads and decides one mission's requests for changes, and knows a repeat by its key. */
final class ChangeRequests {
  private static final int KEYS_KEPT = 10_000;
  private static final int PROBLEMS_TOLD = 20;

  private final Set<String> keys = new LinkedHashSet<>();

  /** Oldest first. */
  List<String> keys() {
    return List.copyOf(keys);
  }

  void remember(String key) {
    if (keys.add(key) && keys.size() > KEYS_KEPT) {
      keys.remove(keys.iterator().next());
    }
  }

  boolean isRepeat(Entry.ChangeRequest request) {
    return keys.contains(request.key());
  }

  /** Adds to {@code problems} why it is refused, if it is. Empty if it only repeats orders. */
  static Optional<MissionChanged> decide(
      Reallocator reallocator,
      Entry.ChangeRequest request,
      double now,
      ToDoubleFunction<Instant> secondsUntil,
      List<ProblemData> problems) {
    try {
      ChangeReader.Sender sender = new ChangeReader.Sender(reallocator::wasOrder, secondsUntil);
      Change change =
          reallocator.withoutRepeats(
              request.orders()
                  ? ChangeReader.orders(
                      reallocator.state(), "orders", request.sourceBytes(), sender)
                  : ChangeReader.read(
                      reallocator.state(), "change", request.sourceBytes(), sender));
      if (change.equals(Change.NONE)) {
        return Optional.empty();
      }
      MissionChanged decided = reallocator.consider(now, change, request.by());
      Optional.ofNullable(decided.refusedBecause())
          .ifPresent(
              cause ->
                  problems.add(
                      new ProblemData(1, 1, cause, reallocator.conflictIn(change).isPresent())));
      return Optional.of(decided);
    } catch (InvalidInputException e) {
      e.problems().stream()
          .limit(PROBLEMS_TOLD)
          .forEach(
              problem ->
                  problems.add(
                      new ProblemData(
                          problem.place().line(),
                          problem.place().column(),
                          problem.message(),
                          false)));
      return Optional.of(
          new MissionChanged(
              now,
              reallocator.state().agenda().progressSeen(),
              Change.NONE,
              List.of(),
              request.by(),
              false,
              e.problems().get(0).message()));
    }
  }
}
