package dev.regroup.ops.audit;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.Order;
import dev.regroup.event.RobotsMoved;
import dev.regroup.execution.Briefing;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Robot;
import dev.regroup.state.MissionState;
import dev.regroup.text.PlainText;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.quadtree.Quadtree;

/**
 * Finds robots whose own reports put them closer than their radii. Two robots never report at the
 * same instant, so one that may have been moving is allowed the way that it could have gone in
 * between.
 */
final class SeparationCheck {
  /** Smaller moves of a standing robot are not recorded. */
  private static final double JITTER = 0.05;

  /** Seconds by which two reports' times may be off against each other. */
  private static final double LATENCY = 0.25;

  private record Sighting(Robot robot, double time, Point at) {
    Envelope box() {
      Envelope box = new Envelope(at.x(), at.x(), at.y(), at.y());
      box.expandBy(robot.radius());
      return box;
    }
  }

  private final MissionState state;
  private final Findings findings;
  private final Map<String, Sighting> latest = new HashMap<>();
  private final Quadtree floor = new Quadtree();

  /** The commands of the robots that may be moving. */
  private final Map<String, Long> moving = new HashMap<>();

  private final Set<Set<String>> reported = new HashSet<>();

  SeparationCheck(MissionState state, Findings findings) {
    this.state = state;
    this.findings = findings;
    state.mission().robots().values().stream()
        .filter(robot -> robot.radius() > 0)
        .forEach(robot -> note(new Sighting(robot, 0, robot.at())));
  }

  void recall(Briefing briefing) {
    List.copyOf(latest.keySet()).forEach(this::forget);
    for (RobotsMoved.Fix fix : briefing.fixes()) {
      Robot robot = state.fleet().get(fix.robot()).robot();
      if (robot.radius() > 0 && !state.fleet().isCarriedOff(fix.robot())) {
        note(new Sighting(robot, fix.time(), fix.at()));
      }
    }
    briefing.passage().commands().forEach((robot, command) -> moving.put(robot, command.id()));
  }

  void take(CommandIssued command) {
    if (command.order() instanceof Order.Move || moving.containsKey(command.robot())) {
      moving.put(command.robot(), command.id());
    }
  }

  void take(CommandReported report) {
    if (report.outcome() != CommandReported.Outcome.ACCEPTED
        && moving.remove(report.robot(), report.id())) {
      take(new RobotsMoved.Fix(report.robot(), report.time(), report.at()));
    }
  }

  void take(RobotsMoved.Fix fix) {
    Sighting last = latest.get(fix.robot());
    if (!state.fleet().knows(fix.robot())
        || state.fleet().get(fix.robot()).robot().radius() == 0
        || (last != null && fix.time() < last.time())) {
      return;
    }
    Sighting seen = new Sighting(state.fleet().get(fix.robot()).robot(), fix.time(), fix.at());
    forget(fix.robot());
    floor.query(seen.box(), other -> compare(seen, (Sighting) other));
    note(seen);
  }

  void forget(String robot) {
    Sighting last = latest.remove(robot);
    if (last != null) {
      floor.remove(last.box(), last);
    }
  }

  private void note(Sighting seen) {
    latest.put(seen.robot().name(), seen);
    floor.insert(seen.box(), seen);
  }

  private void compare(Sighting seen, Sighting other) {
    double later = other.time() - seen.time();
    double seconds =
        Math.max(0, (moving.containsKey(other.robot().name()) ? Math.abs(later) : later) + LATENCY);
    double gap = seen.at().distanceTo(other.at());
    double radii = seen.robot().radius() + other.robot().radius();
    if (gap + JITTER + seconds * other.robot().speed() < radii
        && reported.add(Set.of(seen.robot().name(), other.robot().name()))) {
      findings.raise(
          Check.COMMANDS,
          "%s and %s reported themselves %s m apart at %s s, and their radii add up to %s m"
              .formatted(
                  seen.robot().name(),
                  other.robot().name(),
                  PlainText.number(gap, 2),
                  PlainText.number(seen.time(), 1),
                  PlainText.number(radii, 3)));
    }
  }
}
