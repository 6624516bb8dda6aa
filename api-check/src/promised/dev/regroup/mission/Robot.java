package dev.regroup.mission;

import dev.regroup.geometry.Point;
import java.util.List;

public final class Robot {
  private Robot() {}

  public String name() {
    throw null;
  }

  public Point at() {
    throw null;
  }

  public double speed() {
    throw null;
  }

  public List<String> skills() {
    throw null;
  }
}
