package dev.regroup.tours;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Battery;
import dev.regroup.mission.Charger;
import dev.regroup.mission.Robot;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses where one robot charges on a tour. It goes through the tour once, and keeps the quickest
 * few ways to have got so far and the one with the most charge: O(visits × chargers near each).
 *
 * <p>A round ends with a stay, and so does the way to the first round. Each round then starts at
 * the same level.
 */
public final class Charging {
  /** The share of the range that a plan keeps for detours, where it can. */
  public static final double RESERVE = 0.05;

  /** The same where giving way may mean a lap of one-way lanes. */
  public static final double MOST_RESERVE = 0.3;

  /** The share of a full charge that a robot takes on at least, once it is low. */
  public static final double LEAST_WHEN_LOW = 0.15;

  /** Levels that differ by less than this share count as equal. */
  private static final double ALIKE = 0.005;

  /** The share of a full charge's time that each other stay at a charger is expected to cost. */
  private static final double QUEUE = 0.5;

  private static final int NEAREST = 6;
  private static final int LABELS_KEPT = 4;

  /** What a robot needs of its battery beyond its tour. */
  public enum Need {
    /** It is low, and charges before all else if it can. */
    FIRST,
    /** It may have to give way or get more work, so it ends within reach of a charger. */
    A_WAY_BACK,
    /** Work waits for it, so a stay ends once it has enough, and comes between loads if it can. */
    ENOUGH,
    /** Giving way drains it, so it charges even in a round in which it has nowhere to go. */
    EVERY_ROUND
  }

  /** The stays of a tour, and the seconds that they add. A round also says how it begins. */
  record Plan(List<Stay> stays, double seconds, @Nullable Round round) {
    static final Plan NONE = new Plan(List.of(), 0, null);
  }

  private static final class Dock {
    final Charger charger;
    final Ways.Place place;
    double queue;
    double fromStart = Double.NaN;

    Dock(Charger charger, Ways.Place place) {
      this.charger = charger;
      this.place = place;
    }
  }

  /** A stay, with the metres that the robot has left as it arrives. */
  private record Made(int gap, Dock dock, double arrivesWith, @Nullable Made before) {}

  /** One way to have got so far. Its seconds are those beyond the direct way. */
  private record Label(double left, double seconds, @Nullable Made latest) {}

  /**
   * How a way is to be driven.
   *
   * @param keep the metres to be left at the end, unless that is at {@code last}
   */
  private record Terms(
      double left, double reserve, double keep, boolean chargeFirst, @Nullable Dock last) {}

  private final Ways ways;
  private final Battery battery;
  private final double speed;
  private final double left;

  /** In metres, the safest first. */
  private final double[] reserves;

  private final Set<Need> needs;
  private final ToIntFunction<Charger> bookings;
  private final Ways.Place start;
  private final List<Dock> docks = new ArrayList<>();
  private final Map<Ways.Place, List<Dock>> nearest = new HashMap<>();
  private long effort;

  /**
   * Of the way at hand: where it is loaded, and what a stay at each gap costs. Null if stays are
   * until full.
   */
  private double @Nullable [] stayAt;

  /**
   * For a robot with so many metres left.
   *
   * @param lap the metres that giving way may take at once
   * @param bookings counts other robots' stays at a charger
   */
  public Charging(
      Ways ways,
      Robot robot,
      Battery battery,
      Point at,
      double left,
      double lap,
      Set<Need> needs,
      Map<Charger, Shape> chargers,
      ToIntFunction<Charger> bookings) {
    this.ways = ways;
    this.battery = battery;
    this.left = left;
    this.needs = needs;
    double least = Double.isFinite(battery.range()) ? RESERVE * battery.range() : 0;
    reserves =
        DoubleStream.of(Math.max(least, Math.min(lap, MOST_RESERVE * battery.range())), least, 0)
            .distinct()
            .toArray();
    this.bookings = bookings;
    speed = robot.speed();
    start = ways.startAt(at);
    chargers.forEach(
        (charger, region) -> {
          if (ways.isAlwaysOpen(region)) {
            docks.add(new Dock(charger, ways.placeIn(region)));
          }
        });
    countQueues();
  }

  void countQueues() {
    docks.forEach(
        dock -> dock.queue = QUEUE * battery.chargeTime() * bookings.applyAsInt(dock.charger));
  }

  /** The steps of work since the last call. */
  long takeEffort() {
    long spent = effort;
    effort = 0;
    return spent;
  }

  /**
   * Null if the battery does not last.
   *
   * @param way the start and then each visit; it must have room for one more
   * @param busy for each of these, whether the robot had better not charge after it
   */
  @Nullable Plan forTour(Ways.Place[] way, boolean[] busy, int count, @Nullable Round onward) {
    Dock last =
        docks.stream()
            .filter(dock -> onward != null && dock.charger.equals(onward.charger()))
            .findFirst()
            .orElse(null);
    if (onward != null && last != null && count == 1 && !needs.contains(Need.FIRST)) {
      double atHome = left - ways.metres(start, onward.home());
      if (atHome >= onward.need() && atHome <= onward.steady() + ALIKE * battery.range()) {
        return Plan.NONE;
      }
    }
    int length = count;
    if (onward != null && last == null) {
      way[length++] = onward.home();
    }
    boolean sparing =
        needs.contains(Need.ENOUGH) && onward == null && Double.isFinite(battery.range());
    boolean deliversFirst =
        needs.contains(Need.ENOUGH) && busy[0] && count > 1 && Double.isInfinite(battery.range());
    for (boolean first :
        needs.contains(Need.FIRST) && !deliversFirst
            ? new boolean[] {true, false}
            : new boolean[] {false}) {
      for (double reserve : reserves) {
        double keep =
            reserve
                + (reserve > 0 && needs.contains(Need.A_WAY_BACK)
                    ? metresToCharger(way[length - 1])
                    : 0);
        double lacking = sparing ? secondsLacking(way, count, keep, first) : 0;
        stayAt = lacking > 0 ? pricesOfStays(busy, count, lacking) : null;
        Label end = drive(way, length, new Terms(left, reserve, keep, first, last));
        if (end != null) {
          List<Stay> stays = staysOf(end, 0);
          double more =
              stayAt == null || stays.isEmpty() ? 0 : lacking * stays.get(0).gap() / count;
          return new Plan(stays, end.seconds() + more + riskOf(reserve), null);
        }
      }
    }
    return last == null && lastsToEdges(way, length)
        ? new Plan(List.of(), battery.chargeTime(), null)
        : null;
  }

  /** The way holds only the round's visits. Null if the battery does not last. */
  @Nullable Plan forRound(Ways.Place[] way, int count) {
    stayAt = null;
    boolean drives = IntStream.range(1, count).anyMatch(i -> !way[i].equals(way[0]));
    boolean drains =
        Double.isFinite(battery.range()) && (drives || needs.contains(Need.EVERY_ROUND));
    for (double reserve : drains ? reserves : new double[0]) {
      Ways.Place end = count == 0 ? start : way[count - 1];
      for (Dock last :
          near(end).stream()
              .sorted(
                  Comparator.comparingDouble(
                      dock ->
                          dock.queue
                              + (ways.metres(end, dock.place)
                                      + (count == 0 ? 0 : ways.metres(dock.place, way[0])))
                                  / speed))
              .toList()) {
        Ways.Place[] own = count == 0 ? new Ways.Place[] {last.place} : way;
        double steady = battery.range() - ways.metres(last.place, own[0]);
        Label label =
            steady < reserve
                ? null
                : drive(own, Math.max(1, count), new Terms(steady, reserve, 0, false, last));
        if (label == null) {
          continue;
        }
        Made first = requireNonNull(label.latest());
        while (first.before() != null) {
          first = first.before();
        }
        Round round =
            new Round(own[0], last.charger, steady - first.arrivesWith() + reserve, steady);
        if (canBegin(round)) {
          double home =
              count == 0 ? 0 : (battery.range() - steady - ways.metres(end, way[0])) / speed;
          return new Plan(
              staysOf(label, Math.min(1, count)), label.seconds() + home + riskOf(reserve), round);
        }
      }
    }
    Round still = count == 0 ? null : new Round(way[0], null, 0, 0);
    boolean possible =
        Double.isInfinite(battery.range()) || still == null || (!drives && canBegin(still));
    return possible ? new Plan(List.of(), 0, still) : null;
  }

  /** The seconds of charge that the way lacks. */
  private double secondsLacking(Ways.Place[] way, int count, double keep, boolean low) {
    double needed = keep;
    for (int i = 1; i < count; i++) {
      needed += ways.metres(way[i - 1], way[i]);
    }
    return battery.chargeTime()
        * Math.max(low ? LEAST_WHEN_LOW : 0, (needed - left) / battery.range());
  }

  /** A stay costs as much as it puts off, and a whole charge more with a load aboard. */
  private double[] pricesOfStays(boolean[] busy, int count, double lacking) {
    return IntStream.rangeClosed(0, count)
        .mapToDouble(
            gap ->
                lacking * (count - gap) / count
                    + (gap < count && busy[gap] ? battery.chargeTime() : 0))
        .toArray();
  }

  /** The chargers that its battery lasts to, the nearest first. */
  public List<Charger> chargersInRange() {
    return docks.stream()
        .filter(dock -> metresFromStart(dock) <= left)
        .sorted(Comparator.comparingDouble(this::metresFromStart))
        .map(dock -> dock.charger)
        .toList();
  }

  /** Whether it could go there, and on to a charger. */
  public boolean lastsVia(Shape region) {
    Ways.Place place = ways.placeIn(region);
    return ways.metres(start, place) + metresToCharger(place) + reserves[0] <= left;
  }

  private boolean canBegin(Round round) {
    return forTour(new Ways.Place[] {start, start}, new boolean[2], 1, round) != null;
  }

  /** Distances run between the middles of regions, and a tight tour may need only their edges. */
  private boolean lastsToEdges(Ways.Place[] way, int count) {
    double least = 0;
    for (int i = 1; i < count; i++) {
      least +=
          Math.max(0, ways.metres(way[i - 1], way[i]) - extentOf(way[i - 1]) - extentOf(way[i]));
    }
    effort += least <= left ? 50L * count : count;
    return least <= left && ways.metresThrough(way, count) <= left;
  }

  private static double extentOf(Ways.Place place) {
    return place.region == null ? 0 : place.region.extent();
  }

  private @Nullable Label drive(Ways.Place[] way, int count, Terms terms) {
    double direct = 0;
    for (int i = 1; i < count; i++) {
      direct += ways.metres(way[i - 1], way[i]);
    }
    effort += 4L * count;
    if (terms.last() == null
        && !terms.chargeFirst()
        && (count == 1 || direct + terms.keep() <= terms.left())) {
      return new Label(terms.left() - direct, 0, null);
    }
    List<Label> labels = List.of(new Label(terms.left(), 0, null));
    for (int gap = 0; gap < count - 1 && !labels.isEmpty(); gap++) {
      labels = goOn(way[gap], way[gap + 1], gap, labels, terms);
    }
    if (terms.last() != null || (terms.chargeFirst() && count == 1)) {
      Map<Dock, Label> charged =
          staysFrom(
              way[count - 1],
              null,
              count - 1,
              labels,
              count == 1 ? 0 : terms.reserve(),
              terms.last());
      if (terms.last() != null && !charged.containsKey(terms.last())) {
        hop(charged, count - 1, terms.reserve());
      }
      return terms.last() == null
          ? quickest(charged.values()).orElse(null)
          : charged.get(terms.last());
    }
    return labels.stream().filter(label -> label.left() >= terms.keep()).findFirst().orElse(null);
  }

  /** The labels at the next place, quickest first, each with more left than those before it. */
  private List<Label> goOn(
      Ways.Place here, Ways.Place next, int gap, List<Label> labels, Terms terms) {
    double direct = ways.metres(here, next);
    List<Label> arrived = new ArrayList<>();
    Map<Dock, Label> charged =
        staysFrom(here, next, gap, labels, gap == 0 ? 0 : terms.reserve(), null);
    setOut(charged, next, direct, terms.reserve(), arrived);
    if (arrived.isEmpty() && !charged.isEmpty()) {
      hop(charged, gap, terms.reserve());
      setOut(charged, next, direct, terms.reserve(), arrived);
    }
    for (Label label : gap == 0 && terms.chargeFirst() ? List.<Label>of() : labels) {
      if (label.left() - direct >= terms.reserve()) {
        arrived.add(new Label(label.left() - direct, label.seconds(), label.latest()));
      }
    }
    arrived.sort(Comparator.comparingDouble(Label::seconds));
    List<Label> kept = new ArrayList<>(LABELS_KEPT);
    for (Label label : arrived) {
      if (kept.isEmpty() || label.left() > kept.get(kept.size() - 1).left()) {
        if (kept.size() == LABELS_KEPT) {
          kept.remove(LABELS_KEPT - 1);
        }
        kept.add(label);
      }
    }
    effort += 20L * (1 + charged.size());
    return kept;
  }

  private void setOut(
      Map<Dock, Label> charged,
      Ways.Place next,
      double direct,
      double reserve,
      List<Label> arrived) {
    charged.forEach(
        (dock, label) -> {
          double metres = ways.metres(dock.place, next);
          if (label.left() - metres >= reserve) {
            arrived.add(
                new Label(
                    label.left() - metres,
                    label.seconds() + (metres - direct) / speed,
                    label.latest()));
          }
        });
  }

  /** The quickest way to be full at each charger that is near to either place. */
  private Map<Dock, Label> staysFrom(
      Ways.Place here,
      Ways.@Nullable Place next,
      int gap,
      List<Label> labels,
      double reserve,
      @Nullable Dock also) {
    List<Dock> options =
        docks.size() <= NEAREST
            ? docks
            : Stream.of(
                    near(here).stream(),
                    near(next == null ? here : next).stream(),
                    Stream.ofNullable(also))
                .flatMap(some -> some)
                .distinct()
                .toList();
    Map<Dock, Label> charged = new LinkedHashMap<>(4);
    for (Dock dock : options) {
      double metres = here.equals(start) ? metresFromStart(dock) : ways.metres(here, dock.place);
      for (Label label : labels) {
        offer(charged, label, metres, gap, dock, reserve);
      }
    }
    return charged;
  }

  /** A flat robot at a charger's edge must not be thought too far from it. */
  private double metresFromStart(Dock dock) {
    if (Double.isNaN(dock.fromStart)) {
      dock.fromStart = ways.metresThrough(new Ways.Place[] {start, dock.place}, 2);
    }
    return dock.fromStart;
  }

  /** Adds the chargers that take a stay at another on the way. */
  private void hop(Map<Dock, Label> charged, int gap, double reserve) {
    Deque<Dock> open = new ArrayDeque<>(charged.keySet());
    for (Dock from = open.poll(); from != null; from = open.poll()) {
      for (Dock to : docks) {
        if (!charged.containsKey(to)
            && offer(
                charged,
                requireNonNull(charged.get(from)),
                ways.metres(from.place, to.place),
                gap,
                to,
                reserve)) {
          open.add(to);
        }
      }
      effort += 4L * docks.size();
    }
  }

  private boolean offer(
      Map<Dock, Label> charged, Label from, double metres, int gap, Dock dock, double reserve) {
    double arrivesWith = from.left() - metres;
    double share = Double.isFinite(arrivesWith) ? 1 - arrivesWith / battery.range() : 1;
    double stay = stayAt == null ? share * battery.chargeTime() : stayAt[gap];
    double seconds = from.seconds() + metres / speed + stay + dock.queue + ALIKE;
    Label other = charged.get(dock);
    boolean better =
        Double.isFinite(metres)
            && arrivesWith >= reserve
            && (other == null || seconds < other.seconds());
    if (better) {
      charged.put(
          dock,
          new Label(battery.range(), seconds, new Made(gap, dock, arrivesWith, from.latest())));
    }
    return better;
  }

  private static Optional<Label> quickest(Collection<Label> labels) {
    return labels.stream().min(Comparator.comparingDouble(Label::seconds));
  }

  /** A round's way lacks the start, which shifts its gaps. */
  private static List<Stay> staysOf(Label label, int shift) {
    List<Stay> stays = new ArrayList<>();
    for (Made made = label.latest(); made != null; made = made.before()) {
      stays.add(0, new Stay(made.gap() + shift, made.dock().charger));
    }
    return stays;
  }

  private double metresToCharger(Ways.Place from) {
    double least = Double.POSITIVE_INFINITY;
    for (Dock dock : near(from)) {
      least = Math.min(least, ways.metres(from, dock.place));
    }
    return Double.isFinite(least) ? least : 0;
  }

  private List<Dock> near(Ways.Place place) {
    return docks.size() <= NEAREST
        ? docks
        : nearest.computeIfAbsent(
            place,
            unused ->
                docks.stream()
                    .sorted(Comparator.comparingDouble(dock -> dock.place.at.distanceTo(place.at)))
                    .limit(NEAREST)
                    .toList());
  }

  /** In seconds: a plan that keeps no reserve counts as one charge longer. */
  private double riskOf(double reserve) {
    return reserve == reserves[0] ? 0 : battery.chargeTime() * (1 - reserve / reserves[0]);
  }
}
