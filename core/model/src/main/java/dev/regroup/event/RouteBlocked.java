package dev.regroup.event;

import dev.regroup.geometry.Polygon;
import org.apiguardian.api.API;

/**
 * A robot kept failing a move, so the stretch in front of it is closed for a while.
 *
 * @param closure the name under which it is closed
 * @param provisional whether robots try the stretch again before a task is waived for it
 */
@API(status = API.Status.INTERNAL)
public record RouteBlocked(
    double time, String robot, String closure, Polygon area, double until, boolean provisional)
    implements Progress {

  @Override
  public <R> R accept(EventVisitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public void accept(ProgressHandler handler) {
    handler.on(this);
  }
}
