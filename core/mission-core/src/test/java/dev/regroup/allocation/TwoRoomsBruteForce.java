package dev.regroup.allocation;

import dev.regroup.geometry.Shape;
import dev.regroup.ltl.Evaluator;
import dev.regroup.ltl.Formula;
import dev.regroup.ltl.Progression;
import dev.regroup.ltl.Specification;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Task;
import dev.regroup.state.Fleet;
import dev.regroup.state.RobotState;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tries every way to finish, and every round of up to two steps, on a floor of two rooms. Its one
 * rule shuts the door, so a robot that it binds changes rooms only in a leg that does not keep it.
 */
final class TwoRoomsBruteForce {
  private static final double WALL = 50;

  /** A leg and its step. {@code rooms} says for each robot at work whether that is in the east. */
  private record Move(
      boolean open, Set<String> tasks, Map<String, Boolean> rooms, double penalty) {}

  /** A robot that could be in either room is not in {@code rooms}. */
  private record Place(Specification left, Map<String, Boolean> rooms, boolean mustBeOpen) {}

  private record Path(Place place, double penalty, List<Move> moves) {}

  private final Mission mission;
  private final Fleet fleet;
  private final Rule rule;
  private final Set<Move> moves = new LinkedHashSet<>();

  TwoRoomsBruteForce(Mission mission, Fleet fleet) {
    this.mission = mission;
    this.fleet = fleet;
    rule = mission.rules().values().iterator().next();
    staff(List.copyOf(mission.tasks().values()), Set.of(), Map.of(), 0);
  }

  Optional<String> cheaperThan(
      double bound, List<Set<String>> past, boolean keptSoFar, boolean mayRepeat) {
    Specification left = mission.specification();
    for (Set<String> letter : past) {
      left = Progression.after(left, letter::contains);
    }
    Map<String, Boolean> rooms = new HashMap<>();
    fleet.robots().forEach(robot -> rooms.put(robot.name(), robot.at().x() > WALL));
    Queue<Path> open = new PriorityQueue<>(Comparator.comparingDouble(Path::penalty));
    open.add(new Path(new Place(left, rooms, !keptSoFar), 0, List.of()));
    Set<Place> seen = new HashSet<>();
    for (Path path = open.poll(); path != null && path.penalty() < bound; path = open.poll()) {
      if (path.moves().size() > 6
          || path.place().left().equals(new Formula.Constant(false))
          || !seen.add(path.place())) {
        continue;
      }
      if (rests(path.place()) || (mayRepeat && repeats(path.place(), bound - path.penalty()))) {
        return Optional.of(path.toString());
      }
      for (Move move : moves) {
        Path from = path;
        after(path.place(), move)
            .ifPresent(
                place ->
                    open.add(
                        new Path(
                            place,
                            from.penalty() + move.penalty(),
                            Stream.concat(from.moves().stream(), Stream.of(move)).toList())));
      }
    }
    return Optional.empty();
  }

  private boolean rests(Place place) {
    return Evaluator.holds(
        place.left(), List.of(leg(place.mustBeOpen())), List.of(leg(place.mustBeOpen())));
  }

  private boolean repeats(Place place, double bound) {
    for (Move first : moves) {
      for (Move second : moves) {
        List<Move> round = first.equals(second) ? List.of(first) : List.of(first, second);
        if (round.stream().mapToDouble(Move::penalty).sum() < bound && canRepeat(place, round)) {
          List<Set<String>> loop =
              round.stream().flatMap(move -> Stream.of(leg(move.open()), step(move))).toList();
          if (Evaluator.holds(place.left(), List.of(), loop)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private boolean canRepeat(Place start, List<Move> round) {
    Optional<Map<String, Boolean>> rooms =
        Optional.of(start.rooms()).filter(any -> round.get(0).open() || !start.mustBeOpen());
    for (Move move : Stream.concat(round.stream(), round.stream()).toList()) {
      rooms = rooms.flatMap(before -> roomsAfter(before, move));
    }
    return rooms.isPresent();
  }

  private Optional<Place> after(Place place, Move move) {
    return roomsAfter(place.rooms(), move)
        .filter(rooms -> move.open() || !place.mustBeOpen())
        .map(
            rooms ->
                new Place(
                    Progression.after(
                        Progression.after(place.left(), leg(move.open())::contains),
                        step(move)::contains),
                    rooms,
                    false));
  }

  private Optional<Map<String, Boolean>> roomsAfter(Map<String, Boolean> before, Move move) {
    Map<String, Boolean> rooms = new HashMap<>(move.open() ? Map.of() : before);
    for (var room : move.rooms().entrySet()) {
      if (rule.binds(mission.robot(room.getKey()))
          && !rooms
              .computeIfAbsent(room.getKey(), unused -> room.getValue())
              .equals(room.getValue())) {
        return Optional.empty();
      }
    }
    return Optional.of(rooms);
  }

  private Set<String> leg(boolean open) {
    return open ? Set.of() : Set.of(rule.name());
  }

  private Set<String> step(Move move) {
    return Stream.concat(move.tasks().stream(), Stream.of(rule.name())).collect(Collectors.toSet());
  }

  private void staff(
      List<Task> tasks, Set<String> chosen, Map<String, Boolean> rooms, double penalty) {
    if (tasks.isEmpty()) {
      moves.add(new Move(false, chosen, rooms, penalty));
      moves.add(new Move(true, chosen, rooms, penalty));
      return;
    }
    Task task = tasks.get(0);
    List<Task> rest = tasks.subList(1, tasks.size());
    Set<String> more = new TreeSet<>(chosen);
    more.add(task.name());
    staff(rest, chosen, rooms, penalty);
    if (!task.required()) {
      staff(rest, more, rooms, penalty + task.penalty());
    }
    Shape region = mission.workspace().region(task.region());
    for (RobotState robot : fleet.robots()) {
      if (!rooms.containsKey(robot.name())
          && robot.has(task.skill())
          && (robot.mobile() || region.depth(robot.at()) >= 0)) {
        Map<String, Boolean> busy = new TreeMap<>(rooms);
        busy.put(robot.name(), region.center().x() > WALL);
        staff(rest, more, busy, penalty);
      }
    }
  }
}
