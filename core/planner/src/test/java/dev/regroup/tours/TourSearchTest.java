package dev.regroup.tours;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.Waiver;
import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Lanes;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Battery;
import dev.regroup.mission.Charger;
import dev.regroup.mission.Robot;
import dev.regroup.routing.Mask;
import dev.regroup.routing.Router;
import dev.regroup.routing.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Robots and visits along the x axis, with a charger at 100. */
class TourSearchTest {
  private static final Charger DOCK = new Charger("dock");

  private final List<TourProblem.Vehicle> robots = new ArrayList<>();
  private final List<TourProblem.Job> jobs = new ArrayList<>();
  private final List<TourProblem.Visit> visits = new ArrayList<>();
  private final List<int[]> deliveries = new ArrayList<>();
  private Site site = siteWith(null);
  private Map<Charger, Shape> chargers = Map.of();

  private static Site siteWith(Lanes lanes) {
    return new Site(new Bounds(-300, -10, 300, 10), 0, List.of(), lanes, 0);
  }

  private static Shape region(double x) {
    return new Circle(new Point(x, 0), 0.01);
  }

  private void robot(double x, int room, double range, double level) {
    Point at = new Point(x, 0);
    Router floor = site.under(new Mask(0, List.of(), List.of(), Map.of()));
    Ways ways = new Ways(site, floor, floor, at, false);
    Battery battery = new Battery(range, 1000, level);
    Robot robot = new Robot("r", at, 1, List.of(), 0, room, battery);
    robots.add(
        new TourProblem.Vehicle(
            at,
            1,
            room,
            0,
            ways,
            new Charging(
                ways, robot, battery, at, range * level, 0, Set.of(), chargers, charger -> 0),
            true,
            null));
  }

  private int visit(double x, double penalty, TourProblem.Handling handling, Integer... after) {
    jobs.add(new TourProblem.Job(1, 0, List.of(after), TourProblem.Rank.NONE));
    visits.add(
        new TourProblem.Visit(
            visits.size(),
            region(x),
            new Point(x, 0),
            0,
            IntStream.range(0, robots.size()).toArray(),
            false,
            TourProblem.NOBODY,
            0,
            false,
            penalty,
            handling));
    return visits.size() - 1;
  }

  private int visit(double x, double penalty) {
    return visit(x, penalty, TourProblem.Handling.NONE);
  }

  private void delivery(double from, double to) {
    int pick = visit(from, 1, new TourProblem.Handling(1, 1, false));
    deliveries.add(new int[] {pick, visit(to, 1, new TourProblem.Handling(0, -1, false), pick)});
  }

  private TourSearch solve() {
    TourSearch search =
        new TourSearch(
            new TourProblem(robots, jobs, visits, deliveries, false, robots.size(), false, 0));
    assertThat(search.solve(TourSearch.Scope.FREE)).isTrue();
    search.emptyPool(true);
    return search;
  }

  @Test
  void aLoadIsDroppedBeforeTheNextIsPickedWhereThereIsNoRoomForBoth() {
    robot(0, 1, 1000, 1);
    delivery(10, 50);
    delivery(20, 60);

    assertThat(solve().tourOf(0)).containsExactly(0, 1, 2, 3);
  }

  @Test
  void theTimeToChargeSendsTheRobotThatIsFurtherOff() {
    chargers = Map.of(DOCK, region(100));
    robot(95, 1, 400, 0.05);
    robot(-50, 1, 400, 1);
    int far = visit(150, 1);

    TourSearch search = solve();

    assertThat(search.tourOf(1)).containsExactly(far);
    assertThat(search.suppliesOf(1).stays()).isEmpty();
  }

  @Test
  void aStayComesWhereTheBatteryNeedsIt() {
    chargers = Map.of(DOCK, region(100));
    robot(0, 1, 150, 1);
    visit(50, 1);
    visit(200, 1);

    assertThat(solve().suppliesOf(0).stays()).containsExactly(new Stay(1, DOCK));
  }

  @Test
  void theCheapestThatTheBatteryDoesNotLastForStaysInThePool() {
    robot(0, 1, 100, 1);
    int west = visit(-90, 7);
    int near = visit(80, 4);
    int far = visit(90, 4);

    TourSearch search = solve();

    assertThat(search.tourOf(0)).containsExactly(near, far);
    assertThat(search.refusal(west, 0)).isEqualTo(Waiver.Reason.BATTERY);
  }

  @Test
  void aLaneWithNoWayBackComesLastAndOfTwoTheDearerIsTaken() {
    site =
        siteWith(
            new Lanes(
                Map.of(
                    "w",
                    new Point(-5, 0),
                    "a",
                    new Point(0, 0),
                    "b",
                    new Point(40, 0),
                    "e",
                    new Point(50, 0)),
                List.of(
                    new Lanes.Edge("a", "w", true, 9, List.of(), null),
                    new Lanes.Edge("a", "b", false, 9, List.of(), null),
                    new Lanes.Edge("b", "e", true, 9, List.of(), null))));
    robot(0, 1, 1000, 1);
    int east = visit(50, 2);
    int west = visit(-5, 3);
    int between = visit(40, 1);

    TourSearch search = solve();

    assertThat(search.tourOf(0)).containsExactly(between, west);
    assertThat(search.refusal(east, 0)).isEqualTo(Waiver.Reason.NO_ROUTE);
  }
}
