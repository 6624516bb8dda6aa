package dev.regroup.event;

/** The last step is done, or an operator aborted. */
public record MissionEnded(double time, boolean aborted) implements Progress {
  @Override
  public <R> R accept(EventVisitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public void accept(ProgressHandler handler) {
    handler.on(this);
  }
}
