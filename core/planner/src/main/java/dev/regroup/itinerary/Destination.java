package dev.regroup.itinerary;

import dev.regroup.geometry.Point;
import dev.regroup.routing.Router;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Where a journey ends. */
interface Destination {
  /**
   * The shortest route on the floor to a place that is outside the regions of {@code endOutside}.
   */
  Optional<List<Point>> routeFrom(Point from, Router floor, BitSet endOutside);
}
