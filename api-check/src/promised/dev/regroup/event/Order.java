package dev.regroup.event;

import dev.regroup.geometry.Point;
import java.util.List;

public interface Order {
  public static final class Move implements Order {
    private Move() {}

    public List<Point> route() {
      throw null;
    }

    public Point goal() {
      throw null;
    }

    public double speed() {
      throw null;
    }
  }

  public static final class Work implements Order {
    private Work() {}

    public String task() {
      throw null;
    }

    public String skill() {
      throw null;
    }

    public double delay() {
      throw null;
    }

    public double duration() {
      throw null;
    }
  }

  public static final class Hold implements Order {
    private Hold() {}
  }

  public static final class Finish implements Order {
    private Finish() {}
  }
}
