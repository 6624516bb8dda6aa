package dev.regroup.simulation;

import dev.regroup.geometry.Point;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Robots on a grid of lanes, drawn with a dot for each node, that must all reach their goals at
 * once.
 */
record GridTrips(List<String> rows, List<Point> starts, List<Point> goals) {
  /**
   * The numbers are each robot's x and y, and then those of its goal if it has one. Those come
   * first.
   */
  static GridTrips of(String drawing, int[]... robots) {
    return new GridTrips(
        List.of(drawing.split("/", -1)),
        Stream.of(robots).map(robot -> new Point(robot[0], robot[1])).toList(),
        Stream.of(robots)
            .filter(robot -> robot.length > 2)
            .map(robot -> new Point(robot[2], robot[3]))
            .toList());
  }

  static GridTrips random(long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    List<String> rows =
        Stream.generate(
                () ->
                    random
                        .ints(5, 0, 4)
                        .mapToObj(lot -> lot == 0 ? "#" : ".")
                        .collect(Collectors.joining("", ".", "")))
            .limit(2)
            .toList();
    List<Point> nodes =
        new ArrayList<>(new GridTrips(rows, List.of(), List.of()).reachedFrom(new Point(0, 0)));
    int robots = Math.min(nodes.size(), 2 + random.nextInt(3));
    Collections.shuffle(nodes, random);
    List<Point> starts = List.copyOf(nodes.subList(0, robots));
    Collections.shuffle(nodes, random);
    return new GridTrips(rows, starts, List.copyOf(nodes.subList(0, robots - random.nextInt(2))));
  }

  private Set<Point> reachedFrom(Point first) {
    List<Point> found = new ArrayList<>(List.of(first));
    for (int i = 0; i < found.size(); i++) {
      neighboursOf(found.get(i)).filter(next -> !found.contains(next)).forEach(found::add);
    }
    return new LinkedHashSet<>(found);
  }

  private Stream<Point> neighboursOf(Point at) {
    return Stream.of(
            new Point(at.x() + 1, at.y()),
            new Point(at.x() - 1, at.y()),
            new Point(at.x(), at.y() + 1),
            new Point(at.x(), at.y() - 1))
        .filter(
            next ->
                next.x() >= 0
                    && next.y() >= 0
                    && next.y() < rows.size()
                    && next.x() < rows.get(0).length()
                    && rows.get((int) next.y()).charAt((int) next.x()) == '.');
  }

  /** By trying every arrangement that single moves lead to. */
  boolean isSolvable() {
    Set<List<Point>> seen = new HashSet<>(Set.of(starts));
    Deque<List<Point>> open = new ArrayDeque<>(seen);
    for (List<Point> now = open.poll(); now != null; now = open.poll()) {
      if (now.subList(0, goals.size()).equals(goals)) {
        return true;
      }
      for (int robot = 0; robot < now.size(); robot++) {
        for (Point next : neighboursOf(now.get(robot)).toList()) {
          List<Point> then = new ArrayList<>(now);
          then.set(robot, next);
          if (!now.contains(next) && seen.add(then)) {
            open.add(then);
          }
        }
      }
    }
    return false;
  }

  /** Robot rN alone has the skill sN for the task tN. */
  String yaml() {
    Set<Point> nodes = reachedFrom(starts.get(0));
    return """
        id: trips
        workspace:
          bounds: [-1, -1, 99, 99]
          lanes: {nodes: {%s}, edges: [%s]}
          regions: {%s}
        robots: {%s}
        tasks: {%s}
        formula: F(%s)
        """
        .formatted(
            nodes.stream()
                .map(node -> name(node) + ": " + json(node))
                .collect(Collectors.joining(", ")),
            nodes.stream()
                .flatMap(
                    node ->
                        neighboursOf(node)
                            .filter(next -> next.x() + next.y() > node.x() + node.y())
                            .map(next -> "{from: %s, to: %s}".formatted(name(node), name(next))))
                .collect(Collectors.joining(", ")),
            each(goals, "g#: {center: @, radius: 0.1}", ", "),
            each(starts, "r#: {at: @, speed: 1, radius: 0.3, skills: [s#]}", ", "),
            each(goals, "t#: {skill: s#, region: g#, penalty: 10}", ", "),
            each(goals, "t#", " & "));
  }

  private static String each(List<Point> points, String pattern, String separator) {
    return IntStream.range(0, points.size())
        .mapToObj(i -> pattern.replace("#", "" + i).replace("@", json(points.get(i))))
        .collect(Collectors.joining(separator));
  }

  private static String name(Point node) {
    return "n" + (int) node.x() + "_" + (int) node.y();
  }

  private static String json(Point point) {
    return "[" + (int) point.x() + ", " + (int) point.y() + "]";
  }
}
