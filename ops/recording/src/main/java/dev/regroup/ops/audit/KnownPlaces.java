package dev.regroup.ops.audit;

import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotsMoved;
import dev.regroup.geometry.Point;
import dev.regroup.ops.audit.Sightings.Sighting;
import dev.regroup.schemas.log.Entry;
import dev.regroup.state.Fleet;
import dev.regroup.state.RobotState;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Where the reallocator knew the robots to be when it decided. It reads the same reports as the
 * gateway, in the same order, but either may be any way ahead. So a decision rests on the history's
 * reports up to some record, its <em>cut</em>, which may lie before the decision or after it.
 *
 * <p>A cut holds no report that is later than the decision, is not before that of the last
 * decision, and gives exactly the positions that the decision names.
 */
final class KnownPlaces {
  private record Report(long record, double time) {}

  private final Sightings sightings;
  private final Fleet fleet;
  private final boolean driven;
  private long firstRecord;
  private final NavigableSet<Long> cuts = new TreeSet<>(List.of(0L));

  /** From the first report that is later than the decision at hand. */
  private final Deque<Report> later = new ArrayDeque<>();

  /** What came with a health change or from an operator, and so in the planners' own order. */
  private final Map<String, RobotsMoved.Fix> logged = new HashMap<>();

  /** {@code driven} says whether the robots report only once the gateway has their mission. */
  KnownPlaces(Sightings sightings, Fleet fleet, boolean driven) {
    this.sightings = sightings;
    this.fleet = fleet;
    this.driven = driven;
  }

  /** The history has no report before this record, which gives each robot's last. */
  void startAt(long record) {
    firstRecord = record;
    cuts.clear();
    cuts.add(record);
  }

  /** Whether no decision has shown yet that the reallocator has read a report of this part. */
  boolean mayLieInEarlierPart() {
    return firstRecord > 0 && cuts.first() == firstRecord;
  }

  void reported(long record, double time) {
    later.add(new Report(record, time));
  }

  void logged(RobotsMoved.Fix fix) {
    logged.merge(fix.robot(), fix, (known, next) -> known.time() > next.time() ? known : next);
  }

  /** Turns to a decision, and says whether the history so far has all that it can have read. */
  boolean reach(Reassignment decision) {
    while (!later.isEmpty() && later.element().time() <= decision.time()) {
      cuts.add(later.remove().record());
    }
    return !later.isEmpty();
  }

  /**
   * The cuts that fit the decision, the latest first. No later decision can have an earlier one.
   */
  Iterator<Long> settle(Reassignment decision) {
    Optional<Long> first = cuts.stream().filter(cut -> fits(decision, cut)).findFirst();
    first.ifPresent(cut -> cuts.headSet(cut).clear());
    return first.isEmpty()
        ? Collections.emptyIterator()
        : cuts.descendingSet().stream().filter(cut -> fits(decision, cut)).iterator();
  }

  /** For a decision that no cut fits, the latest that misplaces the fewest robots. */
  long nearest(Reassignment decision) {
    return Collections.min(
        cuts.descendingSet(), Comparator.comparingLong(cut -> misplaced(decision, cut).count()));
  }

  Stream<String> misplaced(Reassignment decision, long cut) {
    return unreported(decision, cut).filter(robot -> !mayBeMissing(robot, cut));
  }

  /** The robots that the decision puts where the history up to the cut does not. */
  Stream<String> unreported(Reassignment decision, long cut) {
    return decision.positions().entrySet().stream()
        .filter(named -> fleet.knows(named.getKey()))
        .filter(named -> !isAsDeclared(decision, fleet.get(named.getKey()), named.getValue()))
        .filter(named -> !placesOf(fleet.get(named.getKey()), cut).contains(named.getValue()))
        .map(Map.Entry::getKey);
  }

  /** Every robot's place. The decision's word holds for those that it names. */
  Map<String, Point> at(Reassignment decision, long cut) {
    Map<String, Point> places = new LinkedHashMap<>();
    for (RobotState member : fleet.robots()) {
      Point named = decision.positions().get(member.name());
      places.put(member.name(), named == null ? placesOf(member, cut).get(0) : named);
    }
    return places;
  }

  private boolean fits(Reassignment decision, long cut) {
    return misplaced(decision, cut).findAny().isEmpty();
  }

  /** The first plan is dated back to time 0 where all robots stand close to their starts. */
  private static boolean isAsDeclared(Reassignment decision, RobotState member, Point named) {
    return decision.revision() == 0
        && decision.time() == 0
        && named.distanceTo(member.robot().at()) <= Entry.Tolerance.USUAL;
  }

  /** The latest place. Of two at one instant, the history does not tell which came last. */
  private List<Point> placesOf(RobotState member, long cut) {
    List<Sighting> track = sightings.of(member.name());
    int read = Sightings.leading(track, seen -> seen.record() <= cut);
    Sighting seen = read == 0 ? null : track.get(read - 1);
    RobotsMoved.Fix told = logged.get(member.name());
    if (told == null) {
      return List.of(seen == null ? member.robot().at() : seen.at());
    } else if (seen == null || seen.time() < told.time()) {
      return List.of(told.at());
    }
    return seen.time() == told.time() ? List.of(told.at(), seen.at()) : List.of(seen.at());
  }

  /**
   * The gateway drops reports that overtake their robot's mission, or the news of a spare. It has
   * dropped none if it has the very first, which is the enrolment at the declared place.
   */
  private boolean mayBeMissing(String robot, long cut) {
    List<Sighting> track = sightings.of(robot);
    return !driven
        && firstRecord == 0
        && (track.isEmpty()
            || (track.get(0).record() > cut
                && !track.get(0).at().equals(fleet.get(robot).robot().at())));
  }
}
