package dev.regroup.vda5050.protocol;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A new order, or an update that starts with the last node of the base before.
 *
 * @param firstSequence the {@code sequenceId} of the first node
 * @param action for the base's last node. Its id is the order's id.
 */
public record OrderMessage(
    String id,
    int update,
    int firstSequence,
    String map,
    List<Waypoint> base,
    List<Waypoint> horizon,
    @Nullable Action action) {

  public Waypoint baseEnd() {
    return base.get(base.size() - 1);
  }

  public int baseEndSequence() {
    return firstSequence + 2 * (base.size() - 1);
  }

  public OrderMessage extendedBy(List<Waypoint> more, List<Waypoint> newHorizon) {
    return new OrderMessage(
        id,
        update + 1,
        baseEndSequence(),
        map,
        Stream.concat(Stream.of(baseEnd()), more.stream()).toList(),
        newHorizon,
        null);
  }
}
