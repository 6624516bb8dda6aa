package dev.regroup.traffic;

import dev.regroup.routing.Roadmap;
import dev.regroup.routing.Router;
import dev.regroup.routing.Site;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Changes to the timetable that are being tried out, on the bodies themselves. */
public final class Draft {
  final Reservations reservations;
  final Site site;
  final Collection<Body> bodies;

  /** The time in the timetable that the fleet has got to. */
  final double now;

  private final Function<Body, Intent> source;
  private final Map<Body, Intent> intents = new HashMap<>();
  private final Map<Body, Roadmap> roadmaps = new HashMap<>();
  private final Map<Body, Body.Saved> before = new LinkedHashMap<>();

  public Draft(
      Site site,
      Reservations reservations,
      Collection<Body> bodies,
      Function<Body, Intent> intents,
      double now) {
    this.site = site;
    this.reservations = reservations;
    this.bodies = bodies;
    this.source = intents;
    this.now = now;
  }

  /** Call before changing the body. */
  public Body edit(Body body) {
    before.computeIfAbsent(body, Body::save);
    return body;
  }

  public Set<Body> edited() {
    return Collections.unmodifiableSet(before.keySet());
  }

  public boolean hasChanged(Body body) {
    return !body.save().equals(before.get(body));
  }

  /** Puts every body back as it was. */
  public void discard() {
    before.forEach(Body::load);
    before.clear();
  }

  void cut(Body body) {
    if (!edit(body).plannedPieces().isEmpty() || !body.parks()) {
      body.cut(body.presence());
    }
  }

  Intent intentOf(Body body) {
    return intents.computeIfAbsent(body, source);
  }

  boolean isServed(Body body) {
    return intentOf(body).accepts(body.end());
  }

  /** From the end of its grant. */
  Roadmap roadmapOf(Body body) {
    Roadmap map =
        roadmaps.computeIfAbsent(body, unused -> intentOf(body).roadmap(body, body.grantEnd()));
    if (roadmaps.size() > map.mostAtOnce()) {
      roadmaps.keySet().retainAll(Set.of(body));
    }
    return map;
  }

  TripSearch searchFor(Body body, Function<Body, Yielding> parked, boolean throughTraffic) {
    Map<Body, Yielding> answers = new HashMap<>();
    return new TripSearch(
        this,
        body,
        intentOf(body),
        roadmapOf(body),
        other -> answers.computeIfAbsent(other, parked),
        throughTraffic);
  }

  /** The seconds in which a body gets out of its own place. */
  double secondsToLeave(Body body) {
    return Router.PITCH * body.radius() / intentOf(body).speed();
  }

  /**
   * What others have planned through the places that a body without a trip holds, earliest first.
   */
  List<Claim> intrusionsOn(Body body) {
    List<Claim> own =
        body.presence() == Body.Presence.STRANDED ? body.heldClaims() : body.plannedClaims();
    return own.stream()
        .flatMap(
            claim ->
                reservations
                    .conflicts(body, claim.from(), claim.to(), claim.start(), claim.end())
                    .stream())
        .filter(
            claim ->
                claim.start() > Double.NEGATIVE_INFINITY
                    && !claim.owner().plannedPieces().isEmpty())
        .sorted(
            Comparator.comparingDouble(Claim::start).thenComparing(claim -> claim.owner().name()))
        .toList();
  }

  /**
   * A robot that lags behind the timetable keeps its turn, since others may be planned behind it.
   */
  double departureOf(Body body) {
    List<Claim> intrusions = intrusionsOn(body);
    double latest =
        intrusions.isEmpty() ? now : intrusions.get(0).start() - 3 * secondsToLeave(body);
    return Math.max(body.ready(), Math.min(now, latest));
  }

  /** The parked robots that the body's trip runs into, by their names. */
  List<Body> displacedBy(Body body) {
    return body.plannedClaims().stream()
        .flatMap(
            claim ->
                reservations
                    .conflicts(body, claim.from(), claim.to(), claim.start(), claim.end())
                    .stream())
        .map(Claim::owner)
        .distinct()
        .sorted(Comparator.comparing(Body::name))
        .toList();
  }
}
