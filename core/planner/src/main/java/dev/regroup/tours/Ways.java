package dev.regroup.tours;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import dev.regroup.routing.Router;
import dev.regroup.routing.Site;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Distances between the places of tours, for the robots that start in one area of one floor. */
public final class Ways {
  /** In metres: more than any tour that can be driven. */
  private static final double NO_WAY = 1e7;

  private static final long MOST_PLACES = 1_000_003;

  /** Where a robot starts, or stands in a region. */
  public static final class Place {
    final int number;
    final Point at;
    final @Nullable Shape region;
    private int area = Router.NOWHERE;
    private int @Nullable [] leadingHere;

    private Place(int number, Point at, @Nullable Shape region) {
      this.number = number;
      this.at = at;
      this.region = region;
    }
  }

  private final Site site;
  private final Router floor;
  private final Router narrowest;
  private final Point origin;
  private final boolean oneWays;
  private final boolean rough;
  private final Map<Shape, Place> inRegions = new HashMap<>();
  private final Map<Point, Place> starts = new HashMap<>();
  private final Map<Double, Map<Long, Double>> detoursBySpeed = new HashMap<>();
  private final Map<Long, Double> detours = new HashMap<>();
  private final Map<Long, Double> metres = new HashMap<>();
  private boolean exhausted;

  /**
   * Knows no distance yet.
   *
   * @param floor under the rules that always hold
   * @param narrowest under every rule that lies ahead, which a battery must allow for
   * @param rough whether times may be guessed, since there are very many to work out
   */
  public Ways(Site site, Router floor, Router narrowest, Point origin, boolean rough) {
    this.rough = rough;
    this.site = site;
    this.floor = floor;
    this.narrowest = narrowest;
    this.origin = origin;
    oneWays = floor.hasOneWays();
  }

  Place startAt(Point at) {
    return starts.computeIfAbsent(
        at, unused -> new Place(starts.size() + inRegions.size(), at, null));
  }

  Place placeIn(Shape region) {
    return inRegions.computeIfAbsent(
        region,
        unused -> {
          List<Point> places = floor.placesIn(region);
          Point at =
              places.stream()
                  .filter(
                      place ->
                          places.size() == 1 || whateverItTakes(() -> floor.leads(origin, place)))
                  .findFirst()
                  .orElseGet(region::center);
          return new Place(starts.size() + inRegions.size(), at, region);
        });
  }

  /** Whether a robot can get there whatever rule is in force. */
  boolean isAlwaysOpen(Shape region) {
    Router from = narrowest.allows(origin) ? narrowest : floor;
    return narrowest.placesIn(region).stream().anyMatch(place -> from.leads(origin, place));
  }

  boolean hasOneWays() {
    return oneWays;
  }

  boolean leads(Place from, Place to) {
    if (to.leadingHere == null) {
      to.leadingHere = IntStream.of(floor.areasLeadingTo(to.at)).sorted().toArray();
    }
    from.area =
        from.area == Router.NOWHERE ? whateverItTakes(() -> floor.areaOf(from.at)) : from.area;
    return from.equals(to) || Arrays.binarySearch(to.leadingHere, from.area) >= 0;
  }

  /** The metres by which the straight line would have to grow, to take as long as the route. */
  double detour(Place from, Place to, double speed) {
    boolean slowed = floor.slows(speed);
    Map<Long, Double> known =
        slowed ? detoursBySpeed.computeIfAbsent(speed, unused -> new HashMap<>()) : detours;
    long pair = slowed ? ordered(from, to) : pairOf(from, to);
    Double detour = known.get(pair);
    if (detour == null) {
      try {
        double length =
            exhausted
                ? 0
                : rough
                    ? speed * floor.roughSeconds(from.at, to.at, speed)
                    : slowed
                        ? speed * floor.seconds(from.at, to.at, speed)
                        : floor.metres(from.at, to.at);
        detour = Math.max(0, Math.min(NO_WAY, length) - from.at.distanceTo(to.at));
      } catch (Router.OverBudget spent) {
        exhausted = true;
        detour = 0.0;
      }
      known.put(pair, detour);
    }
    return detour;
  }

  /** Whether it has used up the budget for routes, and now takes unknown detours for none. */
  boolean exhausted() {
    return exhausted;
  }

  /** What a battery must allow for. No budget cuts this short. */
  double metres(Place from, Place to) {
    long pair = pairOf(from, to);
    Double known = metres.get(pair);
    if (known == null) {
      known = onNarrowest(router -> router.metres(from.at, to.at));
      metres.put(pair, known);
    }
    return known;
  }

  /** The metres of a way that goes from each place only as far as into the next one's region. */
  double metresThrough(Place[] way, int count) {
    Point at = way[0].at;
    double total = 0;
    for (int i = 1; i < count && Double.isFinite(total); i++) {
      Point from = at;
      Shape region = requireNonNull(way[i].region);
      if (region.depth(from) < 0 || !floor.allowsWorkAt(from)) {
        Point to = whateverItTakes(() -> floor.placeIn(from, region, List.of())).orElse(way[i].at);
        total += metres(startAt(from), startAt(to));
        at = to;
      }
    }
    return total;
  }

  private double onNarrowest(ToDoubleFunction<Router> measure) {
    return whateverItTakes(
        () -> {
          double round = measure.applyAsDouble(narrowest);
          return Double.isFinite(round) ? round : measure.applyAsDouble(floor);
        });
  }

  /**
   * The budget for routes may cut an estimate short, but not what says whether a tour can be
   * driven.
   */
  private <T> T whateverItTakes(Supplier<T> work) {
    return site.within(Long.MAX_VALUE, work);
  }

  private long pairOf(Place from, Place to) {
    return oneWays || from.number > to.number ? ordered(from, to) : ordered(to, from);
  }

  private static long ordered(Place from, Place to) {
    return from.number * MOST_PLACES + to.number;
  }
}
