package dev.regroup.state;

import dev.regroup.event.Cordon;
import dev.regroup.event.RouteBlocked;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.mission.Change;
import dev.regroup.routing.Margin;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The areas that no robot may enter now. Robots keep from them as they do from obstacles. */
public final class Closures {
  /**
   * One of them.
   *
   * @param until when it reopens by itself; infinite if it does not
   * @param provisional as in {@link RouteBlocked}
   * @param reason why it is closed, or empty
   */
  public record Closure(
      Polygon area, double since, double until, boolean provisional, String reason) {}

  private record Grown(Polygon area, double margin) {}

  private final double clearance;
  private final Map<String, Closure> byName = new TreeMap<>();
  private final List<Polygon> cordon = new ArrayList<>();
  private final Map<Grown, Polygon> margins = new HashMap<>();

  private List<Polygon> areas = List.of();

  Closures(double clearance) {
    this.clearance = clearance;
  }

  public Map<String, Closure> byName() {
    return Collections.unmodifiableMap(byName);
  }

  /** It is the very same list until they change. */
  public List<Polygon> areas() {
    return areas;
  }

  /** The areas that someone has asked to close, and that the planners know nothing of yet. */
  public List<Polygon> cordon() {
    return Collections.unmodifiableList(cordon);
  }

  /** What the middle of a robot of this radius keeps out of: each area, and its margin. */
  public List<Polygon> outlines(double radius) {
    return byName.values().stream().flatMap(closure -> outlines(closure, radius)).toList();
  }

  /** The name of one that the route brings a robot of this radius into, or too near to. */
  public Optional<String> metBy(List<Point> route, double radius) {
    return byName.entrySet().stream()
        .filter(
            closure ->
                outlines(closure.getValue(), radius)
                    .anyMatch(outline -> outline.isEnteredBy(route)))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** The same for the cordon, whose areas need not have different names. */
  public boolean isCordonedOff(List<Point> route, double radius) {
    return cordon.stream()
        .flatMap(area -> withMargin(area, radius))
        .anyMatch(outline -> outline.isEnteredBy(route));
  }

  /** A blocked stretch shows where a robot's middle could not go, so it needs no margin. */
  private Stream<Polygon> outlines(Closure closure, double radius) {
    return Double.isFinite(closure.until())
        ? Stream.of(closure.area())
        : withMargin(closure.area(), radius);
  }

  /** Both, since a robot that is within the margin may leave it, but not through the area. */
  private Stream<Polygon> withMargin(Polygon area, double radius) {
    double margin = Math.max(clearance, radius);
    return margin == 0
        ? Stream.of(area)
        : Stream.of(
            area,
            margins.computeIfAbsent(
                new Grown(area, margin), unused -> Margin.around(area, margin)));
  }

  void apply(Change change, double time) {
    if (change.changesTheFloor()) {
      change.reopen().forEach(byName::remove);
      change
          .close()
          .forEach(
              (name, area) ->
                  byName.put(
                      name,
                      new Closure(area, time, Double.POSITIVE_INFINITY, false, change.reason())));
      changed();
    }
  }

  void apply(RouteBlocked blocked) {
    byName.put(
        blocked.closure(),
        new Closure(
            blocked.area(),
            blocked.time(),
            blocked.until(),
            blocked.provisional(),
            blocked.robot() + " could not get through"));
    changed();
  }

  void apply(Cordon more) {
    if (more.areas().isEmpty()) {
      cordon.clear();
      margins.clear();
    }
    cordon.addAll(more.areas().values());
  }

  void load(Map<String, Closure> saved, List<Polygon> savedCordon) {
    byName.putAll(saved);
    cordon.addAll(savedCordon);
    changed();
  }

  private void changed() {
    areas = byName.values().stream().map(Closure::area).toList();
    margins.clear();
  }
}
