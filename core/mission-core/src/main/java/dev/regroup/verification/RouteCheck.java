package dev.regroup.verification;

import dev.regroup.event.Itinerary;
import dev.regroup.event.Leg;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;

/** Checks routes against the shapes as the user gave them, not the outlines that routing uses. */
public final class RouteCheck {
  private static final double SLACK = 5e-4;

  private record Obstacle(String name, Polygon shape, Envelope reach) {}

  private final Mission mission;
  private final List<Obstacle> obstacles = new ArrayList<>();

  public RouteCheck(Mission mission) {
    this.mission = mission;
    mission
        .workspace()
        .obstacles()
        .forEach(
            (name, shape) -> {
              Envelope reach = new Envelope();
              shape.corners().forEach(corner -> reach.expandToInclude(corner.x(), corner.y()));
              reach.expandBy(mission.workspace().clearance());
              obstacles.add(new Obstacle(name, shape, reach));
            });
  }

  public Optional<String> flaw(Itinerary itinerary) {
    for (List<Leg> legs : List.of(itinerary.once(), itinerary.round())) {
      for (Leg leg : legs) {
        Optional<String> flaw = flaw(leg);
        if (flaw.isPresent()) {
          return flaw.map(text -> "the route of " + itinerary.robot() + " " + text);
        }
      }
    }
    return Optional.empty();
  }

  private Optional<String> flaw(Leg leg) {
    Workspace workspace = mission.workspace();
    if (leg.task() != null
        && workspace.region(mission.task(leg.task()).region()).depth(leg.goal()) < -SLACK) {
      return Optional.of("does not end in the region of " + leg.task());
    }
    for (int i = 1; i < leg.route().size(); i++) {
      Point from = leg.route().get(i - 1);
      Point to = leg.route().get(i);
      Envelope extent = new Envelope(from.x(), to.x(), from.y(), to.y());
      for (Obstacle obstacle : obstacles) {
        if (obstacle.reach().intersects(extent)
            && goesInto(obstacle.shape(), workspace.clearance(), from, to)) {
          return Optional.of("comes too close to " + obstacle.name());
        }
      }
      for (String rule : leg.avoids()) {
        if (goesInto(workspace.region(mission.rule(rule).region()), 0, from, to)) {
          return Optional.of("breaks the rule " + rule);
        }
      }
    }
    return Optional.empty();
  }

  /** A real robot may have drifted too close already. It must then get no closer. */
  private static boolean goesInto(Shape shape, double gap, Point from, Point to) {
    double deepest = shape.deepest(from, to);
    return deepest > SLACK - gap && deepest > shape.depth(from) + SLACK;
  }
}
