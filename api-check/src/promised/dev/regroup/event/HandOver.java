package dev.regroup.event;

public final class HandOver {
  private HandOver() {}

  public String task() {
    throw null;
  }

  public String from() {
    throw null;
  }

  public String to() {
    throw null;
  }
}
