package dev.regroup.event;

import dev.regroup.geometry.Point;
import org.apiguardian.api.API;

/** A robot is not where its commands have taken it. */
@API(status = API.Status.INTERNAL)
public record RobotDisplaced(double time, String robot, Point expected, Point at)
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
