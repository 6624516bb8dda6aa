package dev.regroup.mission;

import java.util.List;
import org.apiguardian.api.API;

/**
 * Work for one robot that needs no formula. Its times count from when it was added.
 *
 * @param size how much of a robot's capacity its load takes
 * @param priority higher goes first
 * @param giveUpAfter infinite if it may wait for ever
 * @param fingerprint the same for orders that were written alike
 */
@API(status = API.Status.INTERNAL)
public record TransportOrder(
    String name,
    List<Stop> stops,
    int size,
    int priority,
    double penalty,
    double giveUpAfter,
    long fingerprint) {
  /**
   * It does not begin before {@code notBefore}, and should end by {@code due}, which may be
   * infinite.
   */
  public record Stop(String region, String skill, double duration, double notBefore, double due) {}

  /** What it takes of a robot's capacity. With a single stop there is nothing to carry. */
  public int load() {
    return stops.size() > 1 ? size : 0;
  }

  /** A load that goes back is bound by no times. */
  public Stop at(OrderStop stop) {
    Stop asked = stops.get(stop.index());
    return stop.returning()
        ? new Stop(asked.region(), asked.skill(), asked.duration(), 0, Double.POSITIVE_INFINITY)
        : asked;
  }

  /** Whether the order is over after that stop. */
  public boolean endsWith(OrderStop stop) {
    return stop.returning() || stop.index() == stops.size() - 1;
  }
}
