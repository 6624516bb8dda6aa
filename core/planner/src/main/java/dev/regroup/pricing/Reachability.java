package dev.regroup.pricing;

import dev.regroup.compilation.CompiledMission;
import dev.regroup.geometry.Point;
import dev.regroup.routing.Router;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** For each task, the areas of a floor from which a robot can get to a place to do it. */
public final class Reachability {
  private record Key(Router floor, int task, IntSet onRoute, IntSet atPlace) {}

  private static final int MOST_KEPT = 100_000;

  /** Each robot that dies leaves a floor behind, which its keys would keep in memory. */
  private static final int MOST_FLOORS = 16;

  private final Set<Router> floors = new HashSet<>();

  private final CompiledMission compiled;
  private final List<@Nullable IntSet> unruled = new ArrayList<>();
  private final Map<Key, IntSet> ruled = new HashMap<>();

  private final Map<IntSet, IntSet> distinct = new HashMap<>();

  public Reachability(CompiledMission compiled) {
    this.compiled = compiled;
  }

  /** The areas belong to the floor of the rules {@code onRoute}. */
  IntSet areas(Router floor, int task, IntSet onRoute, IntSet atPlace) {
    if (!floor.equals(compiled.router) || !atPlace.isEmpty() || !onRoute.isEmpty()) {
      if (ruled.size() > MOST_KEPT || (floors.add(floor) && floors.size() > MOST_FLOORS)) {
        ruled.clear();
        floors.clear();
      }
      return ruled.computeIfAbsent(new Key(floor, task, onRoute, atPlace), this::survey);
    }
    while (unruled.size() <= task) {
      unruled.add(null);
    }
    IntSet areas = unruled.get(task);
    if (areas == null) {
      areas = survey(new Key(floor, task, onRoute, atPlace));
      unruled.set(task, areas);
    }
    return areas;
  }

  private IntSet survey(Key key) {
    Router floor = compiled.outside(key.floor(), key.onRoute());
    List<Point> anchors =
        compiled.outside(key.floor(), key.atPlace()).placesIn(compiled.regionOf(key.task()));
    int[] areas =
        anchors.size() == 1
            ? floor.areasLeadingTo(anchors.get(0))
            : anchors.stream()
                .flatMapToInt(anchor -> IntStream.of(floor.areasLeadingTo(anchor)))
                .toArray();
    // Nearly all tasks share one of a few sets, and a large step then stays in the processor's
    // cache.
    return distinct.computeIfAbsent(IntSet.of(areas), same -> same);
  }
}
