package dev.regroup.event;

import dev.regroup.geometry.Point;
import dev.regroup.mission.Charger;
import dev.regroup.mission.Robot;
import java.util.List;
import java.util.function.Function;
import org.apiguardian.api.API;

/** What a command tells a robot to do. A new command replaces the one before. */
public sealed interface Order {
  /** Visits the order with one function for each kind, so a new kind fails to compile. */
  @API(status = API.Status.INTERNAL)
  <R> R match(
      Function<Move, R> move,
      Function<Work, R> work,
      Function<Hold, R> hold,
      Function<Finish, R> finish);

  /** Whether it tells the robot to stand still. */
  @API(status = API.Status.INTERNAL)
  default boolean stops() {
    return match(move -> false, work -> false, hold -> true, finish -> true);
  }

  /**
   * Go straight to the route's first point, which is where the robot stands or is heading, follow
   * the route, and report DONE at its end.
   */
  record Move(long leg, List<Point> route, double speed) implements Order {
    /**
     * Stands for a leg where a robot makes way, or leaves a rule's region that the plan did not
     * know it was in.
     */
    public static final long STEP_ASIDE = 0;

    public Point goal() {
      return route.get(route.size() - 1);
    }

    @Override
    public <R> R match(
        Function<Move, R> move,
        Function<Work, R> work,
        Function<Hold, R> hold,
        Function<Finish, R> finish) {
      return move.apply(this);
    }
  }

  /** Wait {@code delay} seconds, apply the skill for {@code duration}, and report DONE. */
  record Work(int step, String task, String skill, double delay, double duration) implements Order {
    /** Whether it is a stay at a charger. */
    @API(status = API.Status.INTERNAL)
    public boolean charges() {
      return Charger.named(task).isPresent();
    }

    /** What the robot must still be able to do. */
    @API(status = API.Status.INTERNAL)
    public String skillNeeded() {
      return charges() ? Robot.MOVE : skill;
    }

    @Override
    public <R> R match(
        Function<Move, R> move,
        Function<Work, R> work,
        Function<Hold, R> hold,
        Function<Finish, R> finish) {
      return work.apply(this);
    }
  }

  /** Stop, and report DONE from where the robot stands. */
  record Hold() implements Order {
    @Override
    public <R> R match(
        Function<Move, R> move,
        Function<Work, R> work,
        Function<Hold, R> hold,
        Function<Finish, R> finish) {
      return hold.apply(this);
    }
  }

  /** The mission is over: a drone lands or returns. */
  record Finish() implements Order {
    @Override
    public <R> R match(
        Function<Move, R> move,
        Function<Work, R> work,
        Function<Hold, R> hold,
        Function<Finish, R> finish) {
      return finish.apply(this);
    }
  }
}
