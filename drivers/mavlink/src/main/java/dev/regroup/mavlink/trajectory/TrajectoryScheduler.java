package dev.regroup.mavlink.trajectory;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.EventObserver;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Order;
import dev.regroup.event.RoundStarted;
import dev.regroup.event.StepFinished;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.trace.Trace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives a run new times. Smooth flights take longer than straight ones, so all that came before a
 * step still does, and all that came after it waits for it. Each rule is then in force over the
 * same flights as in the run.
 *
 * <p>Our own method: one pass over the run, which must be in order and break no command off. Linear
 * in its events, beside the smoothing.
 */
final class TrajectoryScheduler {
  /** Steps that were apart stay at least so many seconds apart. */
  private static final double INSTANT = 0.01;

  private static final double ROUNDING = 1e-9;

  /** Drones hover so long after the last step. */
  private static final double REST = 0.5;

  private static final class Track {
    final List<Piece> pieces = new ArrayList<>();
    Point at;
    double flownUntil;

    /** When it is through with its latest command. */
    double freeAt;

    Track(Point start) {
      at = start;
    }

    void hoverUntil(double time) {
      if (time > flownUntil + ROUNDING) {
        pieces.add(Piece.hover(at, time - flownUntil));
        flownUntil = time;
      }
    }
  }

  private final Mission mission;
  private final double acceleration;
  private final Map<String, Track> tracks = new LinkedHashMap<>();
  private final List<StepFinished> steps = new ArrayList<>();
  private final List<Double> rounds = new ArrayList<>();

  /** The new time of the latest step or start of a round, and its time in the run. */
  private double milestone;

  private double milestoneInRun;

  /** When all commands that have ended so far are through. */
  private double settled;

  TrajectoryScheduler(Mission mission, double acceleration) {
    this.mission = mission;
    this.acceleration = acceleration;
    mission.robots().forEach((name, robot) -> tracks.put(name, new Track(robot.at())));
  }

  boolean hasWholeRound() {
    return rounds.size() == 2;
  }

  void apply(MissionEvent event) {
    event.accept(new Fold());
  }

  private void begin(CommandIssued command) {
    Track track = track(command.robot());
    double start = Math.max(track.freeAt, milestone);
    track.freeAt =
        command
            .order()
            .match(
                move -> fly(command.robot(), move, start),
                work -> start + work.duration(),
                hold -> {
                  throw new IllegalArgumentException(
                      "the run stops " + command.robot() + " in mid-command");
                },
                finish -> track.freeAt);
  }

  /** Returns when it arrives. */
  private double fly(String robot, Order.Move move, double start) {
    Corridor corridor = new Corridor(mission, mission.robot(robot), move.route());
    List<Piece> flight =
        new RouteSmoother(corridor::holds, move.speed(), acceleration).smooth(move.route());
    Track track = track(robot);
    track.hoverUntil(start);
    track.pieces.addAll(flight);
    track.at = move.goal();
    track.flownUntil = start + RouteSmoother.durationOf(flight);
    return track.flownUntil;
  }

  private void reach(double timeInRun) {
    double earliest = milestone + (timeInRun > milestoneInRun ? INSTANT : 0);
    milestone = Math.max(earliest, settled);
    milestoneInRun = timeInRun;
  }

  FleetTrajectories finish() {
    double last =
        tracks.values().stream()
            .mapToDouble(track -> track.flownUntil)
            .reduce(milestone, Math::max);
    double end = hasWholeRound() ? last : last + REST;
    Map<String, List<Piece>> trajectories = new LinkedHashMap<>();
    tracks.forEach(
        (robot, track) -> {
          track.hoverUntil(end);
          trajectories.put(robot, List.copyOf(track.pieces));
        });
    return new FleetTrajectories(
        Collections.unmodifiableMap(trajectories),
        List.copyOf(steps),
        end,
        hasWholeRound() ? new Trace.Cycle(rounds.get(0), rounds.get(1)) : null);
  }

  private Track track(String robot) {
    return requireNonNull(tracks.get(robot), robot);
  }

  private final class Fold implements EventObserver {
    @Override
    public void on(CommandIssued command) {
      begin(command);
    }

    @Override
    public void on(CommandReported answer) {
      if (answer.outcome() == CommandReported.Outcome.DONE) {
        settled = Math.max(settled, track(answer.robot()).freeAt);
      }
    }

    @Override
    public void on(StepFinished step) {
      reach(step.time());
      steps.add(
          new StepFinished(
              milestone, step.step(), step.done(), step.waived(), step.broken(), List.of()));
    }

    @Override
    public void on(RoundStarted round) {
      reach(round.time());
      rounds.add(milestone);
      tracks.values().forEach(track -> track.hoverUntil(milestone));
    }
  }
}
