package dev.regroup.narration;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.Itinerary;
import dev.regroup.event.Leg;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polylines;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Rule;
import dev.regroup.mission.UnplannableException;
import dev.regroup.routing.Router;
import dev.regroup.routing.Target;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Draws the shortest way for each leg of a plan, for people to look at. No robot drives it: a trip
 * is planned only when its turn comes.
 */
@API(status = API.Status.INTERNAL)
public final class Previews {
  /** For each plan. Past that, legs are drawn straight. */
  private static final long EFFORT = 200_000_000;

  /** A {@link Leg}, with the way that it would take on an empty floor. */
  public record Sketch(
      long id,
      int step,
      @Nullable String task,
      List<Integer> after,
      Point goal,
      List<String> avoids,
      List<Point> route) {
    public Point end() {
      return route.get(route.size() - 1);
    }
  }

  /** An {@link Itinerary} of such. */
  public record Preview(String robot, List<Sketch> once, List<Sketch> round) {}

  private record Drawn(Preview preview, long roundsStarted) {}

  private final MissionState state;
  private final Map<String, Drawn> drawn = new LinkedHashMap<>();
  private List<Object> masks = List.of();
  private boolean exhausted;

  public Previews(MissionState state) {
    this.state = state;
  }

  /**
   * Those of the itineraries, and of the robots whose ways a closure or a stopped robot has cut
   * since the last call. The state must have the decision that they answer.
   */
  public List<Preview> draw(List<Itinerary> itineraries) {
    Map<String, Itinerary> wanted = new LinkedHashMap<>();
    itineraries.stream()
        .filter(one -> state.fleet().knows(one.robot()))
        .forEach(one -> wanted.put(one.robot(), one));
    List<Object> now = List.of(state.closures().areas(), state.fleet().standingDiscs());
    for (Drawn old : now.equals(masks) ? List.<Drawn>of() : drawn.values()) {
      Preview preview = old.preview();
      List<Sketch> once =
          old.roundsStarted() == state.totals().roundsStarted() ? preview.once() : preview.round();
      if (Stream.concat(once.stream().filter(this::isAhead), preview.round().stream())
          .anyMatch(sketch -> isCut(preview.robot(), sketch.route()))) {
        wanted.putIfAbsent(
            preview.robot(), new Itinerary(preview.robot(), legsOf(once), legsOf(preview.round())));
      }
    }
    masks = now;
    exhausted = false;
    return state
        .floors()
        .site()
        .within(EFFORT, () -> wanted.values().stream().map(this::draw).toList());
  }

  private static List<Leg> legsOf(List<Sketch> sketches) {
    return sketches.stream()
        .map(
            one -> new Leg(one.id(), one.step(), one.task(), one.after(), one.goal(), one.avoids()))
        .toList();
  }

  private boolean isAhead(Sketch sketch) {
    return sketch.step() == Leg.ROUND_START || state.agenda().isDue(sketch.step());
  }

  private Preview draw(Itinerary itinerary) {
    RobotState robot = state.fleet().get(itinerary.robot());
    Map<Long, Sketch> old = new HashMap<>();
    Optional.ofNullable(drawn.get(robot.name()))
        .map(Drawn::preview)
        .ifPresent(
            preview ->
                Stream.concat(preview.round().stream(), preview.once().stream())
                    .forEach(sketch -> old.put(sketch.id(), sketch)));
    List<Sketch> once = draw(robot, robot.at(), itinerary.once(), old, false);
    Point home =
        itinerary.round().isEmpty()
            ? robot.at()
            : itinerary.round().get(itinerary.round().size() - 1).goal();
    Preview preview =
        new Preview(robot.name(), once, draw(robot, home, itinerary.round(), old, true));
    drawn.put(robot.name(), new Drawn(preview, state.totals().roundsStarted()));
    return preview;
  }

  /** A leg keeps its old drawing while the robot is on that, or will be. */
  private List<Sketch> draw(
      RobotState robot, Point start, List<Leg> legs, Map<Long, Sketch> old, boolean inRound) {
    List<Sketch> sketches = new ArrayList<>(legs.size());
    Point at = start;
    for (Leg leg : legs) {
      Sketch before = old.get(leg.id());
      boolean ahead = inRound || leg.step() == Leg.ROUND_START || state.agenda().isDue(leg.step());
      boolean kept =
          before != null
              && (at.equals(before.route().get(0))
                  || (!inRound
                      && at.equals(start)
                      && Polylines.deepest(before.route(), new Circle(at, 0.5)) > 0))
              && !isCut(robot.name(), before.route());
      List<Point> route =
          kept
              ? requireNonNull(before).route()
              : ahead && robot.mobile() ? routeOf(robot, at, leg) : List.of(leg.goal());
      sketches.add(
          new Sketch(
              leg.id(), leg.step(), leg.task(), leg.after(), leg.goal(), leg.avoids(), route));
      at = ahead ? route.get(route.size() - 1) : at;
    }
    return sketches;
  }

  private List<Point> routeOf(RobotState robot, Point from, Leg leg) {
    Mission mission = state.mission();
    Optional<List<Point>> route = Optional.empty();
    try {
      if (!exhausted) {
        Router floor =
            state
                .floors()
                .of(robot.robot().radius())
                .keepingOutOf(
                    leg.avoids().stream()
                        .map(mission.rules()::get)
                        .filter(Objects::nonNull)
                        .map(Rule::region)
                        .toList());
        Shape region =
            leg.task() == null || !state.rulebook().binding(robot.robot()).isEmpty()
                ? null
                : mission.regionOf(leg.task());
        route = floor.routeTo(from, new Target(leg.goal(), region, place -> true));
      }
    } catch (Router.OverBudget | UnplannableException tooIntricate) {
      exhausted = true;
    }
    return route.orElseGet(() -> Stream.of(from, leg.goal()).distinct().toList());
  }

  private boolean isCut(String name, List<Point> route) {
    RobotState robot = state.fleet().get(name);
    double radius = robot.robot().radius();
    return robot.mobile()
        && (state.closures().metBy(route, radius).isPresent()
            || (radius > 0
                && state.fleet().standingDiscs().stream()
                    .anyMatch(body -> Polylines.deepest(route, body) > -radius)));
  }
}
