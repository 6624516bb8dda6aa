package dev.regroup.event;

/** A command to one robot. Ids rise within a mission, and a robot obeys each id once. */
public record CommandIssued(double time, long id, String robot, int revision, Order order)
    implements MissionEvent {
  @Override
  public <R> R accept(EventVisitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public void accept(EventHandler handler) {
    handler.on(this);
  }
}
