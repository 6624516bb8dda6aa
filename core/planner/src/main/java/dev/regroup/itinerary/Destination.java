package dev.regroup.itinerary;

import dev.regroup.geometry.Point;
import dev.regroup.routing.Router;
import java.util.BitSet;
import java.util.Optional;

/** Where a journey ends. */
interface Destination {
  /** A near place that the floor leads to, outside the regions of {@code endOutside}. */
  Optional<Point> seenFrom(Point from, Router floor, BitSet endOutside);
}
