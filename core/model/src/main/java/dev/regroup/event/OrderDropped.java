package dev.regroup.event;

import org.apiguardian.api.API;

/**
 * An order ends with stops left to make.
 *
 * @param reason in plain words
 */
@API(status = API.Status.INTERNAL)
public record OrderDropped(double time, String order, Cause cause, String reason)
    implements Progress {
  /** Each but the first is a waiver. */
  public enum Cause {
    CANCELLED,
    /** It had not begun by the time that it was given. */
    EXPIRED,
    /** Its load was declared taken off. */
    UNLOADED,
    /** It could still not be done when the mission had nothing else to do. */
    IMPOSSIBLE
  }

  @Override
  public <R> R accept(EventVisitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public void accept(ProgressHandler handler) {
    handler.on(this);
  }
}
