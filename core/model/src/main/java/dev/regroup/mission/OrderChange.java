package dev.regroup.mission;

import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * The part of a {@link Change} that is about orders.
 *
 * @param retry orders whose stops robots have failed, and are to try again
 * @param unload orders whose loads have been taken off their robots
 */
@API(status = API.Status.INTERNAL)
public record OrderChange(
    List<TransportOrder> add, List<String> cancel, List<String> retry, List<String> unload) {
  public static final OrderChange NONE = adding(List.of());

  public static OrderChange adding(List<TransportOrder> orders) {
    return new OrderChange(orders, List.of(), List.of(), List.of());
  }

  /** The orders that must have been added before. */
  public Stream<String> namesUsed() {
    return Stream.of(cancel, retry, unload).flatMap(List::stream);
  }
}
