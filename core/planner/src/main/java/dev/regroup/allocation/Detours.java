package dev.regroup.allocation;

import dev.regroup.geometry.Point;
import dev.regroup.mission.Workspace;
import dev.regroup.routing.Router;
import dev.regroup.state.RobotState;
import dev.regroup.tableau.IntSet;
import dev.regroup.tours.TourProblem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The true routes of one search for tours, round the obstacles and the permanent rules' regions.
 */
final class Detours implements TourProblem.Routes {
  /** In metres: more than any tour that can be driven. */
  private static final double NO_WAY_BACK = 1e7;

  /** The routes of the robots that the same rules bind. */
  private record Known(Router router, Map<Long, Double> detours) {}

  private final List<RobotState> robots;
  private final List<TourProblem.Visit> visits;
  private final List<@Nullable Known> floors = new ArrayList<>();
  private final boolean oneWays;
  private boolean exhausted;

  /** Any further robots keep their tours, so straight lines do for them. */
  Detours(DecisionContext context, List<RobotState> robots, List<TourProblem.Visit> visits) {
    this.robots = robots;
    this.visits = visits;
    CompiledMission compiled = context.compiled;
    oneWays = compiled.router.hasOneWays();
    Workspace workspace = compiled.mission.workspace();
    Map<Router, Known> byFloor = new HashMap<>();
    for (RobotState robot : robots) {
      IntSet barred =
          compiled.permanent.intersection(compiled.binding(robot)).filter(compiled::keepsOut);
      boolean straight =
          !robot.mobile()
              || (barred.isEmpty() && workspace.obstacles().isEmpty() && workspace.lanes() == null);
      floors.add(
          straight
              ? null
              : byFloor.computeIfAbsent(
                  context.eligibility.floor(robot.robot().radius(), barred),
                  floor -> new Known(floor, new HashMap<>())));
    }
  }

  @Override
  public double detour(int robot, int from, int to) {
    Known floor = robot < floors.size() ? floors.get(robot) : null;
    if (floor == null) {
      return 0;
    }
    long pair =
        oneWays
            ? (long) from * visits.size() + to
            : (long) Math.max(from, to) * visits.size() + Math.min(from, to);
    Double known = floor.detours().get(pair);
    if (known == null) {
      known =
          exhausted
              ? 0
              : find(
                  floor.router(),
                  from < visits.size() ? visits.get(from).at() : robots.get(robot).at(),
                  visits.get(to).at());
      floor.detours().put(pair, known);
    }
    return known;
  }

  private double find(Router router, Point from, Point to) {
    try {
      return router
          .route(from, to)
          .map(route -> Point.lengthOf(route) - from.distanceTo(to))
          .orElse(oneWays ? NO_WAY_BACK : 0);
    } catch (Router.OverBudget spent) {
      exhausted = true;
      return 0;
    }
  }

  @Override
  public boolean exhausted() {
    return exhausted;
  }
}
