package dev.regroup.mission;

import java.util.List;

public final class Fault {
  private Fault() {}

  public String after() {
    throw null;
  }

  public double delay() {
    throw null;
  }

  public String robot() {
    throw null;
  }

  public List<String> lose() {
    throw null;
  }

  public List<String> restore() {
    throw null;
  }

  public double stall() {
    throw null;
  }
}
