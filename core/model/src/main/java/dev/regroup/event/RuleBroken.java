package dev.regroup.event;

import org.apiguardian.api.API;

/**
 * A rule stopped holding in the current leg. That is harmless unless it was in force, but it closes
 * the ways to finish that would have needed it.
 */
@API(status = API.Status.INTERNAL)
public record RuleBroken(double time, String rule, String robot, boolean inForce)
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
