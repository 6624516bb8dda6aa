package dev.regroup.verification;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Workspace;
import dev.regroup.state.MissionState;
import dev.regroup.state.Rulebook;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** Checks routes against the shapes as the user gave them, not the outlines that routing uses. */
public final class RouteCheck {
  private static final double SLACK = 5e-4;

  private final MissionState state;
  private final Workspace workspace;
  private final STRtree obstacles = new STRtree();
  private STRtree rules = new STRtree();
  private @Nullable Rulebook indexed;

  public RouteCheck(MissionState state) {
    this.state = state;
    workspace = state.mission().workspace();
    workspace
        .obstacles()
        .forEach((name, shape) -> obstacles.insert(boxOf(shape, workspace.clearance()), name));
  }

  private STRtree rules() {
    if (!state.rulebook().equals(indexed)) {
      indexed = state.rulebook();
      rules = new STRtree();
      indexed.all().stream()
          .filter(Rule::keepsOut)
          .forEach(rule -> rules.insert(boxOf(workspace.region(rule.region()), 0), rule.name()));
    }
    return rules;
  }

  /** {@code inForce} tells the rules that may bind the robot on its way. */
  public Optional<String> flaw(String robot, List<Point> route, Predicate<String> inForce) {
    return flaw(state.fleet().get(robot).robot(), route, inForce)
        .map(text -> "the route of " + robot + " " + text);
  }

  private Optional<String> flaw(Robot robot, List<Point> route, Predicate<String> inForce) {
    Mission mission = state.mission();
    for (int i = 1; i < route.size(); i++) {
      Point from = route.get(i - 1);
      Point to = route.get(i);
      for (String name : near(obstacles, from, to, robot.radius())) {
        if (goesInto(
            requireNonNull(workspace.obstacles().get(name)),
            Math.max(workspace.clearance(), robot.radius()),
            from,
            to)) {
          return Optional.of("comes too close to " + name);
        }
      }
      for (String name : near(rules(), from, to, 0)) {
        Rule rule = mission.rule(name);
        if (rule.binds(robot)
            && goesInto(workspace.region(rule.region()), 0, from, to)
            && inForce.test(name)
            && !leavesBreach(rule, route)) {
          return Optional.of("breaks the rule " + name);
        }
      }
    }
    return state.closures().byName().entrySet().stream()
        .filter(closure -> closure.getValue().area().isEnteredBy(route))
        .findFirst()
        .map(closure -> "enters the closed area " + closure.getKey());
  }

  /** The only way out may lead deeper in at first. */
  private boolean leavesBreach(Rule rule, List<Point> route) {
    return state.isLeavingBreach() && workspace.region(rule.region()).depth(route.get(0)) > 0;
  }

  private static List<String> near(STRtree shapes, Point from, Point to, double reach) {
    List<String> names = new ArrayList<>();
    Envelope box = new Envelope(from.x(), to.x(), from.y(), to.y());
    box.expandBy(reach);
    shapes.query(box, name -> names.add((String) name));
    return names;
  }

  private static Envelope boxOf(Shape shape, double gap) {
    Envelope box = new Envelope();
    List<Point> points =
        shape instanceof Polygon polygon ? polygon.corners() : List.of(shape.center());
    points.forEach(point -> box.expandToInclude(point.x(), point.y()));
    box.expandBy(gap + (shape instanceof Circle circle ? circle.radius() : 0));
    return box;
  }

  /** A real robot may have drifted too close already. It must then get no closer. */
  private static boolean goesInto(Shape shape, double gap, Point from, Point to) {
    double deepest = shape.deepest(from, to);
    return deepest > SLACK - gap && deepest > shape.depth(from) + SLACK;
  }
}
