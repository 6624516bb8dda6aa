package dev.regroup.state;

import dev.regroup.event.RouteBlocked;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.mission.Change;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The areas that no robot may enter now. */
public final class Closures {
  /**
   * One of them.
   *
   * @param until when it reopens by itself; infinite if it does not
   * @param provisional as in {@link RouteBlocked}
   */
  public record Closure(Polygon area, double since, double until, boolean provisional) {}

  private final Map<String, Closure> byName = new TreeMap<>();
  private List<Polygon> areas = List.of();

  Closures() {}

  public Map<String, Closure> byName() {
    return Collections.unmodifiableMap(byName);
  }

  /** It is the very same list until they change. */
  public List<Polygon> areas() {
    return areas;
  }

  /** The name of one that the route goes into. */
  public Optional<String> enteredBy(List<Point> route) {
    return byName.isEmpty()
        ? Optional.empty()
        : byName.entrySet().stream()
            .filter(closure -> closure.getValue().area().isEnteredBy(route))
            .map(Map.Entry::getKey)
            .findFirst();
  }

  void apply(Change change, double time) {
    if (change.changesTheFloor()) {
      change.reopen().forEach(byName::remove);
      change
          .close()
          .forEach(
              (name, area) ->
                  byName.put(name, new Closure(area, time, Double.POSITIVE_INFINITY, false)));
      load(Map.of());
    }
  }

  void apply(RouteBlocked blocked) {
    load(
        Map.of(
            blocked.closure(),
            new Closure(blocked.area(), blocked.time(), blocked.until(), blocked.provisional())));
  }

  void load(Map<String, Closure> more) {
    byName.putAll(more);
    areas = byName.values().stream().map(Closure::area).toList();
  }
}
