package dev.regroup.execution;

import dev.regroup.event.Step;
import dev.regroup.mission.Robot;
import dev.regroup.state.MissionState;
import dev.regroup.traffic.Allowance;
import dev.regroup.traffic.Body;
import dev.regroup.traffic.Intent;
import dev.regroup.traffic.Piece;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Puts the errands of the robots in traffic to its planner, each with a rank and an allowance. */
final class Intents {
  /** Added to the rank of a step that has to wait for others. */
  private static final int LATER = 1 << 30;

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
          });
    };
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
