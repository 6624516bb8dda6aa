package dev.regroup.execution;

import dev.regroup.event.Step;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Robot;
import dev.regroup.routing.Router;
import dev.regroup.routing.Target;
import dev.regroup.state.MissionState;
import dev.regroup.traffic.Allowance;
import dev.regroup.traffic.Body;
import dev.regroup.traffic.Intent;
import dev.regroup.traffic.Piece;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts the errands of the robots in traffic to its planner, each with a rank and an allowance. */
final class Intents {
  /** Added to the rank of a step that has to wait for others. */
  private static final int LATER = 1 << 30;

  /** Seconds of work. No robot is planned to wait behind more. */
  private static final double LONGEST_STAY = 120;

  /** How much of a battery a trip may take. */
  enum Thrift {
    /** What the robot's plan can spare. */
    SPARE,
    /** All that is left. */
    ALL,
    /** More, to see whether that is what stands in the way. */
    NONE
  }

  private final MissionState state;
  private final Errands errands;
  private final Reserves reserves;
  private final Function<String, TrackedRobot> robots;

  Intents(
      MissionState state,
      Errands errands,
      Reserves reserves,
      Function<String, TrackedRobot> robots) {
    this.state = state;
    this.errands = errands;
    this.reserves = reserves;
    this.robots = robots;
  }

  /** Each call of the result must see the same plan and progress. */
  Function<Body, Intent> with(Thrift thrift) {
    Map<Integer, Boolean> next = new HashMap<>();
    return body -> {
      TrackedRobot robot = robots.apply(body.name());
      Errand errand = errands.of(robot);
      boolean isNext = next.computeIfAbsent(errand.step(), this::isNext);
      Step step = state.agenda().find(errand.step());
      boolean fixed =
          !robot.has(Robot.MOVE)
              || robot.work() != null
              || body.presence() != Body.Presence.PRESENT;
      boolean alone = isNext && step != null && step.assigned().size() == 1 && !errand.isApproach();
      return new Intent(
          errands.floorOf(robot).keepingOutOf(errand.barred()),
          robot.declared().speed(),
          errand.target(),
          errand.target() == null
              ? Integer.MAX_VALUE
              : errand.step() + (isNext ? 0 : errand.step() < 0 ? LATER + LATER / 2 : LATER),
          fixed ? Intent.Mobility.NONE : alone ? Intent.Mobility.UNTIL_THERE : Intent.Mobility.FREE,
          switch (fixed ? Thrift.NONE : thrift) {
            case SPARE -> reserves.allowance(robot, body, errand);
            case ALL -> allOf(body);
            case NONE -> Allowance.UNLIMITED;
          },
          alone && !fixed ? stayOf(body, errand, step) : Double.POSITIVE_INFINITY,
          errands.placesToLeave());
    };
  }

  /**
   * Only a stop of an order waits for nothing but its robot. One that stands there and has not
   * begun is waiting for something all the same.
   */
  private double stayOf(Body body, Errand errand, @Nullable Step step) {
    Target target = errand.target();
    if (step == null
        || target == null
        || (!body.isUnderWay() && errand.accepts(body.end()))
        || !hasRoomAt(body, target.aim())) {
      return Double.POSITIVE_INFINITY;
    }
    return step.stop()
        .map(stop -> stop.taskIn(state.mission()).duration())
        .filter(seconds -> seconds <= LONGEST_STAY && step.notBefore() - seconds <= errands.now)
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * Whether it could get out of the way of whoever is planned to come next. In a dead end, that one
   * would shut it in.
   */
  private boolean hasRoomAt(Body body, Point place) {
    double reach = 2 * Router.PITCH * body.radius();
    return state.mission().workspace().lanes() != null
        ? state.stations().areInTheOpen(place)
        : Stream.of(-reach, 0.0, reach)
            .flatMap(
                east ->
                    Stream.of(-reach, 0.0, reach)
                        .map(north -> new Point(place.x() + east, place.y() + north)))
            .allMatch(state.floors().of(body.radius())::allows);
  }

  /** All that the robot has left beyond its grant. */
  Allowance allOf(Body body) {
    return Allowance.upTo(
        reserves.left(robots.apply(body.name())) - Piece.lengthOf(body.grantedPieces()));
  }

  /** Whether the step waits for nothing but its robots' travel. */
  boolean isNext(int id) {
    Step step = state.agenda().find(id);
    if (step == null) {
      return id == Errand.NO_STEP || state.agenda().nothingDue();
    }
    return !state.agenda().anyDue(step.after())
        && step.assigned().values().stream()
            .map(name -> robots.apply(name).currentLeg())
            .allMatch(leg -> leg != null && leg.step() == id);
  }
}
