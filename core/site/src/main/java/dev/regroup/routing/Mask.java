package dev.regroup.routing;

import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import java.util.List;
import java.util.Map;

/**
 * What shuts parts of a site to one robot. A mask is laid over the site, which stays as it is.
 *
 * @param radius the robot's, or 0 if it has no body
 * @param closed the areas that it may leave, but not enter
 * @param standing the bodies that it must go round
 * @param barrable the regions that rules may keep it out of, by name
 */
public record Mask(
    double radius, List<Polygon> closed, List<Circle> standing, Map<String, Shape> barrable) {
  /** What the robot's middle keeps out of because of those bodies. */
  List<Shape> discs() {
    return standing.stream()
        .<Shape>map(body -> new Circle(body.center(), body.radius() + radius))
        .toList();
  }
}
