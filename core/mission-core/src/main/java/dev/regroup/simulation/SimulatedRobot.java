package dev.regroup.simulation;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.CommandReported.Outcome;
import dev.regroup.event.Order;
import dev.regroup.event.RobotsMoved.Fix;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Battery;
import dev.regroup.mission.Robot;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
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
  private @Nullable Circle obstruction;

  /** The corners of the current move that lie beyond the obstruction. */
  private List<Point> unreached = List.of();

  private double level;
  private double levelAt;
  private double stalledUntil = Double.NEGATIVE_INFINITY;

  public SimulatedRobot(Robot robot, Point at, double now) {
    this.robot = robot;
    skills = new LinkedHashSet<>(robot.skills());
    level = battery().level();
    levelAt = now;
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
    if (current != null && current.order() instanceof Order.Work work && work.charges()) {
      level =
          Math.min(
              1, level + Math.max(0, Math.min(now, endsAt) - levelAt) / battery().chargeTime());
    }
    levelAt = now;
    while (!corners.isEmpty() && corners.element().time() <= now) {
      lastCorner = corners.remove();
      moveTo(lastCorner.at());
      trail.add(lastCorner);
    }
    Fix next = corners.peek();
    if (next != null && now > lastCorner.time()) {
      moveTo(
          lastCorner
              .at()
              .towards(next.at(), (now - lastCorner.time()) / (next.time() - lastCorner.time())));
    }
    if (current == null || endsAt > now) {
      return List.of();
    }
    CommandReported done =
        unreached.isEmpty()
            ? say(current, Outcome.DONE, endsAt, "")
            : say(current, Outcome.FAILED, endsAt, "its way is blocked");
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

  /** Of its battery, from 0 to 1. */
  public double level() {
    return level;
  }

  public void setLevel(double share) {
    level = share;
  }

  /** Ends its command, if it has one, with this failure. */
  public List<CommandReported> fail(String why, double now) {
    List<CommandReported> reports = new ArrayList<>(advanceTo(now));
    if (current != null) {
      reports.add(say(current, Outcome.FAILED, now, why));
      stop(now);
    }
    return reports;
  }

  /** It stops short of this, and fails its move. */
  public void obstruct(@Nullable Circle other, double now) {
    if (!Objects.equals(obstruction, other)) {
      obstruction = other;
      setOutAgain(now);
    }
  }

  /** It drops its command without a word. */
  public void forget(double now) {
    stop(now);
  }

  /** It is put down elsewhere, and goes on with its route from there. */
  public void carryTo(Point place, double now) {
    position = place;
    lastCorner = new Fix(robot.name(), now, place);
    setOutAgain(now);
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
    Optional.ofNullable(current)
        .flatMap(this::skillLackingFor)
        .ifPresent(lacking -> reports.addAll(fail("it lost the skill " + lacking, now)));
    return reports;
  }

  /** It stays where it is for so long, and then goes on with its route. */
  public List<CommandReported> stall(double seconds, double now) {
    List<CommandReported> reports = advanceTo(now);
    stalledUntil = Math.max(stalledUntil, now + seconds);
    setOutAgain(now);
    return reports;
  }

  private void setOutAgain(double now) {
    if (isMoving() && current != null && current.order() instanceof Order.Move move) {
      List<Point> rest = Stream.concat(corners.stream().map(Fix::at), unreached.stream()).toList();
      corners.clear();
      endsAt = setOut(new Order.Move(move.leg(), rest, move.speed()), now);
    }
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
    unreached = List.of();
    for (int i = 0; i < move.route().size() && unreached.isEmpty(); i++) {
      Point corner = reachable(previous, move.route().get(i));
      unreached =
          corner.equals(move.route().get(i))
              ? unreached
              : move.route().subList(i, move.route().size());
      if (!corner.equals(previous)) {
        arrival += previous.distanceTo(corner) / speed;
        corners.add(new Fix(robot.name(), arrival, corner));
        previous = corner;
      }
    }
    return arrival;
  }

  /** How far it gets on a straight line. It may always back away. */
  private Point reachable(Point from, Point to) {
    if (obstruction == null
        || obstruction.deepest(from, to) <= Math.max(0, obstruction.depth(from)) + 1e-6) {
      return to;
    }
    Point nearest = obstruction.center().nearestOn(from, to);
    double gap = nearest.distanceTo(obstruction.center());
    double metres =
        from.distanceTo(nearest)
            - Math.sqrt(obstruction.radius() * obstruction.radius() - gap * gap);
    return metres > 0 ? from.towards(to, metres / from.distanceTo(to)) : from;
  }

  private void moveTo(Point next) {
    level = Math.max(0, level - position.distanceTo(next) / battery().range());
    position = next;
  }

  private Battery battery() {
    return Objects.requireNonNullElse(robot.battery(), Battery.UNDECLARED);
  }

  private void stop(double now) {
    if (isMoving()) {
      trail.add(new Fix(robot.name(), now, position));
    }
    corners.clear();
    current = null;
    unreached = List.of();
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
            work -> Optional.of(work.skillNeeded()),
            hold -> Optional.empty(),
            finish -> Optional.empty())
        .filter(skill -> !skills.contains(skill));
  }
}
