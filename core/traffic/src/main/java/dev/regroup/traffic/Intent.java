package dev.regroup.traffic;

import dev.regroup.geometry.Point;
import dev.regroup.routing.Roadmap;
import dev.regroup.routing.Router;
import dev.regroup.routing.Target;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a robot wants of the floor.
 *
 * @param router keeps it out of where it may not go
 * @param target null if any place will do
 * @param rank a robot gives its target up only to one of a lower rank, and lets its equals pass
 * @param stay the seconds that it will work at its target, if that begins at once; otherwise
 *     infinite
 * @param unwelcome where it had better not be left without a target
 */
public record Intent(
    Router router,
    double speed,
    @Nullable Target target,
    int rank,
    Mobility mobility,
    Allowance allowance,
    double stay,
    Predicate<Point> unwelcome) {
  /** Whether the robot can be sent out of another's way. */
  public enum Mobility {
    FREE,
    /** Not once it is at its target, where its work starts at once. */
    UNTIL_THERE,
    /** It works, or cannot move. */
    NONE
  }

  public boolean accepts(Point end) {
    return target == null || target.accepts().test(end);
  }

  Roadmap roadmap(Body body, Point from) {
    return router.roadmap(from, target, speed, body.radius());
  }

  Intent withoutTarget() {
    return new Intent(
        router, speed, null, rank, mobility, allowance, Double.POSITIVE_INFINITY, unwelcome);
  }

  public Intent with(Mobility other) {
    return new Intent(router, speed, target, rank, other, allowance, stay, unwelcome);
  }
}
