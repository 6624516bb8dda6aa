package dev.regroup.mission;

import dev.regroup.geometry.Polygon;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What someone asks of a mission in flight.
 *
 * @param cancel tasks that are no longer to be done
 * @param close areas that no robot may enter, by name
 * @param reopen the names of closed areas
 * @param retry tasks that robots have failed, and are to try again
 * @param unload picks whose loads have been taken off their robots
 * @param reason why the areas are closed, or empty
 */
@API(status = API.Status.INTERNAL)
public record Change(
    @Nullable Addition add,
    List<String> cancel,
    Map<String, Polygon> close,
    List<String> reopen,
    List<String> retry,
    List<String> unload,
    OrderChange orders,
    String reason) {
  public static final Change NONE = reopening(List.of());

  /** A change of the mission file, and when it falls. */
  public record Scripted(double time, Change change) {}

  public static Change reopening(List<String> names) {
    return new Change(null, List.of(), Map.of(), names, List.of(), List.of(), OrderChange.NONE, "");
  }

  public Change with(OrderChange others) {
    return new Change(add, cancel, close, reopen, retry, unload, others, reason);
  }

  /** Whether it does no more than add orders, which makes nothing else possible. */
  public boolean onlyAddsOrders() {
    return equals(NONE.with(OrderChange.adding(orders.add())));
  }

  public Change adding(Addition other) {
    return new Change(other, cancel, close, reopen, retry, unload, orders, reason);
  }

  public boolean changesTheFloor() {
    return !close.isEmpty() || !reopen.isEmpty();
  }
}
