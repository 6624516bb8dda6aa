package dev.regroup.state;

import dev.regroup.event.HealthChanged;
import dev.regroup.event.Jammed;
import dev.regroup.mission.Change;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** What robots have found no way to. Plans do without each pair until its cause may have gone. */
public final class Jams {
  private final List<Jammed> all = new ArrayList<>();

  Jams() {}

  public List<Jammed> all() {
    return Collections.unmodifiableList(all);
  }

  public Optional<Jammed> of(String subject, String robot) {
    return all.isEmpty()
        ? Optional.empty()
        : all.stream()
            .filter(jam -> jam.subject().equals(subject) && jam.robot().equals(robot))
            .findFirst();
  }

  void add(Jammed jam) {
    all.add(jam);
  }

  /** Whether plans keep off ground because the robot may be on it. */
  public boolean holdGroundFor(String robot) {
    return all.stream().anyMatch(jam -> !jam.ground().isEmpty() && jam.blockers().contains(robot));
  }

  /** One more robot that cannot move frees no ground, though it may call for another way. */
  void apply(HealthChanged change, boolean changesTheFloor) {
    boolean back = !change.restored().isEmpty();
    all.removeIf(
        jam ->
            (changesTheFloor && (back || jam.ground().isEmpty()))
                || (back && jam.robot().equals(change.robot())));
  }

  void apply(Change change, List<String> forgotten) {
    all.removeIf(
        jam ->
            change.retry().contains(jam.subject())
                || (jam.ground().isEmpty()
                    && (change.changesTheFloor() || forgotten.contains(jam.subject()))));
  }

  void movedElsewhere(String robot) {
    all.removeIf(jam -> jam.robot().equals(robot) || jam.blockers().contains(robot));
  }

  /** These tasks have ended, and these robots have been somewhere for that. */
  void worked(List<String> tasks, Collection<String> robots) {
    all.removeIf(
        jam ->
            jam.ground().isEmpty()
                && (tasks.contains(jam.subject())
                    || jam.blockers().stream().anyMatch(robots::contains)));
  }
}
