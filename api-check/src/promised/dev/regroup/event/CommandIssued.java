package dev.regroup.event;

public final class CommandIssued implements MissionEvent {
  private CommandIssued() {}

  public double time() {
    throw null;
  }

  public long id() {
    throw null;
  }

  public String robot() {
    throw null;
  }

  public Order order() {
    throw null;
  }
}
