package dev.regroup.allocation;

import dev.regroup.geometry.Point;
import dev.regroup.routing.Router;
import dev.regroup.tableau.IntSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** For each task, the areas of a floor from which a robot can get to a place to do it. */
final class Reachability {
  private record Key(int task, IntSet onRoute, IntSet atPlace) {}

  private static final int MOST_KEPT = 100_000;

  private final CompiledMission compiled;
  private final @Nullable IntSet[] unruled;
  private final Map<Key, IntSet> ruled = new HashMap<>();

  private final Map<IntSet, IntSet> distinct = new HashMap<>();

  Reachability(CompiledMission compiled) {
    this.compiled = compiled;
    unruled = new IntSet[compiled.taskCount()];
  }

  /** The areas belong to the floor of the rules {@code onRoute}. */
  IntSet areas(int task, IntSet onRoute, IntSet atPlace) {
    if (!atPlace.isEmpty() || !onRoute.isEmpty()) {
      if (ruled.size() > MOST_KEPT) {
        ruled.clear();
      }
      return ruled.computeIfAbsent(new Key(task, onRoute, atPlace), this::survey);
    }
    IntSet areas = unruled[task];
    if (areas == null) {
      areas = survey(new Key(task, onRoute, atPlace));
      unruled[task] = areas;
    }
    return areas;
  }

  private IntSet survey(Key key) {
    Router floor = compiled.outside(key.onRoute());
    List<Point> anchors =
        compiled.outside(key.atPlace()).placesIn(compiled.task(key.task()).region());
    int[] areas = new int[anchors.size()];
    Arrays.setAll(areas, i -> floor.areaOf(anchors.get(i)));
    // Nearly all tasks share one of a few sets, and a large step then stays in the processor's
    // cache.
    return distinct.computeIfAbsent(
        IntSet.of(areas).filter(area -> area != Router.NOWHERE), same -> same);
  }
}
