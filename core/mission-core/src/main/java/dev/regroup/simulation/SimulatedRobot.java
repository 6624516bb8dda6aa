package dev.regroup.simulation;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.CommandReported.Outcome;
import dev.regroup.event.Order;
import dev.regroup.event.RobotsMoved.Fix;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Robot;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A robot that moves at its speed, takes time to work, and reports on each command. */
@API(status = API.Status.INTERNAL)
public final class SimulatedRobot {
  private final Robot robot;
  private final Set<String> skills;
  private final List<Fix> trail = new ArrayList<>();

  /** The corners of the current move that it has yet to reach, with when it will. */
  private final Deque<Fix> corners = new ArrayDeque<>();

  private Fix lastCorner;
  private Point position;
  private @Nullable CommandIssued current;
  private double endsAt = Double.POSITIVE_INFINITY;
  private @Nullable CommandReported lastWord;
  private double stalledUntil = Double.NEGATIVE_INFINITY;

  public SimulatedRobot(Robot robot, Point at, double now) {
    this.robot = robot;
    skills = new LinkedHashSet<>(robot.skills());
    position = at;
    lastCorner = new Fix(robot.name(), now, at);
  }

  /** A command that it has had before is answered again, and not carried out again. */
  public List<CommandReported> obey(CommandIssued command, double now) {
    List<CommandReported> reports = new ArrayList<>(advanceTo(now));
    if (lastWord != null && command.id() <= lastWord.id()) {
      return command.id() == lastWord.id() && reports.isEmpty() ? List.of(lastWord) : reports;
    }
    stop(now);
    Optional<String> lacking = skillLackingFor(command);
    if (lacking.isPresent()) {
      reports.add(say(command, Outcome.FAILED, now, "it lacks the skill " + lacking.get()));
      return reports;
    }
    reports.add(say(command, Outcome.ACCEPTED, now, ""));
    current = command;
    endsAt =
        command
            .order()
            .match(
                move -> setOut(move, now),
                work -> now + work.delay() + work.duration(),
                hold -> now,
                finish -> now);
    reports.addAll(advanceTo(now));
    return reports;
  }

  public List<CommandReported> advanceTo(double now) {
    while (!corners.isEmpty() && corners.element().time() <= now) {
      lastCorner = corners.remove();
      position = lastCorner.at();
      trail.add(lastCorner);
    }
    Fix next = corners.peek();
    if (next != null && now > lastCorner.time()) {
      position =
          lastCorner
              .at()
              .towards(next.at(), (now - lastCorner.time()) / (next.time() - lastCorner.time()));
    }
    if (current == null || endsAt > now) {
      return List.of();
    }
    CommandReported done = say(current, Outcome.DONE, endsAt, "");
    stop(now);
    return List.of(done);
  }

  /** When its command will end; infinite if it has none. */
  public double nextEventAt() {
    return endsAt;
  }

  public Point position() {
    return position;
  }

  public boolean isMoving() {
    return !corners.isEmpty();
  }

  public Set<String> skills() {
    return Collections.unmodifiableSet(skills);
  }

  /** A command that needs one of the skills fails. */
  public List<CommandReported> lose(Collection<String> lost, double now) {
    List<CommandReported> reports = new ArrayList<>(advanceTo(now));
    lost.forEach(skills::remove);
    Optional<String> lacking = Optional.ofNullable(current).flatMap(this::skillLackingFor);
    if (current != null && lacking.isPresent()) {
      reports.add(say(current, Outcome.FAILED, now, "it lost the skill " + lacking.get()));
      stop(now);
    }
    return reports;
  }

  /** It stays where it is for so long, and then goes on with its route. */
  public List<CommandReported> stall(double seconds, double now) {
    List<CommandReported> reports = advanceTo(now);
    stalledUntil = Math.max(stalledUntil, now + seconds);
    if (isMoving() && current != null && current.order() instanceof Order.Move move) {
      List<Point> rest = corners.stream().map(Fix::at).toList();
      corners.clear();
      endsAt = setOut(new Order.Move(move.leg(), rest, move.speed()), now);
    }
    return reports;
  }

  /** When it will be so many metres before the end of its route; infinite if it has none. */
  public double timeBeforeEnd(double metres) {
    return current != null && current.order() instanceof Order.Move move
        ? endsAt - metres / Math.min(move.speed(), robot.speed())
        : Double.POSITIVE_INFINITY;
  }

  public void restore(Collection<String> restored, double now) {
    restored.stream().filter(robot.skills()::contains).forEach(skills::add);
  }

  /** The exact starts, corners and stops since the last call. */
  public List<Fix> takeTrail() {
    List<Fix> taken = List.copyOf(trail);
    trail.clear();
    return taken;
  }

  /** Gives the time of arrival. */
  private double setOut(Order.Move move, double now) {
    double arrival = Math.max(now, stalledUntil);
    lastCorner = new Fix(robot.name(), now, position);
    trail.add(lastCorner);
    double speed = Math.min(move.speed(), robot.speed());
    if (arrival > now) {
      corners.add(new Fix(robot.name(), arrival, position));
    }
    Point previous = position;
    for (Point corner : move.route()) {
      if (!corner.equals(previous)) {
        arrival += previous.distanceTo(corner) / speed;
        corners.add(new Fix(robot.name(), arrival, corner));
        previous = corner;
      }
    }
    return arrival;
  }

  private void stop(double now) {
    if (isMoving()) {
      trail.add(new Fix(robot.name(), now, position));
    }
    corners.clear();
    current = null;
    endsAt = Double.POSITIVE_INFINITY;
  }

  private CommandReported say(CommandIssued command, Outcome outcome, double time, String detail) {
    lastWord = new CommandReported(time, command.id(), robot.name(), outcome, position, detail);
    return lastWord;
  }

  private Optional<String> skillLackingFor(CommandIssued command) {
    return command
        .order()
        .<Optional<String>>match(
            move -> Optional.of(Robot.MOVE),
            work -> Optional.of(work.skill()),
            hold -> Optional.empty(),
            finish -> Optional.empty())
        .filter(skill -> !skills.contains(skill));
  }
}
