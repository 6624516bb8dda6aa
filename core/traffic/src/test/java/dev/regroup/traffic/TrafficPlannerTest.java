package dev.regroup.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Lanes;
import dev.regroup.geometry.Point;
import dev.regroup.routing.Mask;
import dev.regroup.routing.Router;
import dev.regroup.routing.Site;
import dev.regroup.routing.Target;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A corridor from 0 to 10, with a bay north of 5. */
class TrafficPlannerTest {
  private static final Bounds BOUNDS = new Bounds(-2, -2, 12, 6);
  private static final Point WEST = new Point(0, 0);
  private static final Point EAST = new Point(10, 0);
  private static final Point BAY = new Point(5, 2);

  private final Site site =
      new Site(
          BOUNDS,
          0,
          List.of(),
          new Lanes(
              new TreeMap<>(Map.of("w", WEST, "m", new Point(5, 0), "e", EAST, "bay", BAY)),
              Stream.of("w", "e", "bay")
                  .map(end -> new Lanes.Edge("m", end, false, 9, List.of(), null))
                  .toList()),
          0.4);
  private final Reservations reservations = new Reservations(BOUNDS, 0.4);
  private final Map<Body, Intent> intents = new LinkedHashMap<>();

  private Body robot(Point at, Point goal, Allowance allowance) {
    Body body = new Body("r" + intents.size(), 0.4, at, reservations);
    Router floor = site.under(new Mask(0.4, List.of(), List.of(), Map.of()));
    Target target = goal == null ? null : new Target(goal, new Circle(goal, 0.1), goal::equals);
    intents.put(
        body,
        new Intent(
            floor,
            1,
            target,
            goal == null ? Integer.MAX_VALUE : 0,
            Intent.Mobility.FREE,
            allowance,
            Double.POSITIVE_INFINITY,
            place -> false));
    return body;
  }

  private Draft plan() {
    Draft draft = new Draft(site, reservations, intents.keySet(), intents::get, 0);
    new TrafficPlanner(draft).plan(intents.keySet());
    return draft;
  }

  /** Grants and drives in the given order, however unfair, and never lets two grants meet. */
  private void drive(List<Body> turns) {
    Grants grants = new Grants(reservations);
    for (int turn = 0; turn < 100; turn++) {
      for (Body body : turns) {
        List<Point> route = grants.offer(body, false).route();
        if (!route.isEmpty()) {
          assertThat(body.grantUpTo(route.get(route.size() - 1))).isTrue();
          assertThat(grants.overlapping(body)).isEmpty();
        }
      }
      Grants.arrived(turns.get(turn % 5 == 4 ? 1 : 0));
    }
    assertThat(turns).noneMatch(Body::isUnderWay);
  }

  @Test
  void twoRobotsSwapEndsWhicheverIsLate() {
    Body one = robot(WEST, EAST, Allowance.UNLIMITED);
    Body other = robot(EAST, WEST, Allowance.UNLIMITED);
    plan();
    List<Body.Saved> planned = List.of(one.save(), other.save());

    for (List<Body> turns : List.of(List.of(one, other), List.of(other, one))) {
      one.load(planned.get(0));
      other.load(planned.get(1));
      drive(turns);
      assertThat(List.of(one.place(), other.place())).containsExactly(EAST, WEST);
    }
  }

  @Test
  void anIdleRobotGivesWayIfItsBatteryLasts() {
    Body worker = robot(WEST, EAST, Allowance.UNLIMITED);
    Body idle = robot(EAST, null, Allowance.upTo(7.5));

    plan();

    assertThat(worker.end()).isEqualTo(EAST);
    assertThat(idle.end().distanceTo(EAST)).isBetween(5.0, 7.5);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noRobotIsPushedFurtherThanItCanAfford(boolean mustGetBack) {
    Body worker = robot(WEST, EAST, Allowance.UNLIMITED);
    Allowance allowance = mustGetBack ? new Allowance(10, EAST::distanceTo) : Allowance.upTo(4);
    Body idle = robot(EAST, null, allowance);

    Draft draft = plan();

    assertThat(new TrafficPlanner(draft).planAtAllCosts(Set.of(worker))).isFalse();
    assertThat(worker.end()).isNotEqualTo(EAST);
    assertThat(allowance.covers(idle)).isTrue();
    assertThat(new TrafficPlanner(draft).inTheWayOf(worker)).containsExactly(idle);
  }

  @Test
  void aDraftThatIsCutShortLeavesNoTrace() {
    Body one = robot(WEST, EAST, Allowance.UNLIMITED);
    robot(EAST, WEST, Allowance.UNLIMITED);
    Body.Saved before = one.save();
    Draft draft = new Draft(site, reservations, intents.keySet(), intents::get, 0);

    Optional<Boolean> result =
        site.unless(
            one::isUnderWay,
            () -> {
              new TrafficPlanner(draft).plan(intents.keySet());
              return true;
            });
    draft.discard();

    assertThat(result).isEmpty();
    assertThat(one.save()).isEqualTo(before);
  }
}
