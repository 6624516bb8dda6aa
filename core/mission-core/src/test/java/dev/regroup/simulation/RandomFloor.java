package dev.regroup.simulation;

import dev.regroup.geometry.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A seeded floor as YAML, with robots of several sizes and speeds that stall, die and come back.
 */
final class RandomFloor {
  private static final List<String> SHAPES =
      List.of(
          "F T",
          "F T",
          "F(T & T)",
          "F(T & F T)",
          "F(T & T & T)",
          "G F T",
          "k U T",
          "F(T & G k)",
          "G(T -> k U T)",
          "G k");

  private final Random random;
  private final StringBuilder text = new StringBuilder("id: floor\nworkspace:\n");
  private final List<Point> places = new ArrayList<>();

  private RandomFloor(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  /** Lanes for an even seed, and free space for an odd one. */
  static String of(long seed) {
    RandomFloor floor = new RandomFloor(seed);
    if (seed % 2 == 0) {
      floor.lanes();
    } else {
      floor.rooms();
    }
    return floor.withWork(seed % 2 == 0 ? 0.2 : floor.any(List.of(0.6, 1.2)));
  }

  /** Deliveries on such a floor, with batteries, chargers and scripted changes. */
  static String shift(long seed) {
    RandomFloor floor = new RandomFloor(seed);
    if (seed % 2 == 0) {
      floor.lanes();
    } else {
      floor.rooms();
    }
    return floor.withDeliveries(seed % 2 == 0 ? 0.2 : 0.6);
  }

  private String withDeliveries(double regionRadius) {
    int robots = 2 + random.nextInt(Math.min(3, places.size() / 2 - 1));
    Collections.shuffle(places, random);
    text.append("  chargers: %s\n  regions:\n".formatted(any(List.of("[at0]", "[at0, at1]"))));
    for (int i = 0; i < 6; i++) {
      text.append(
          "    at%s: {center: %s, radius: %s}\n"
              .formatted(i, json(places.get(places.size() - 1 - i)), regionRadius));
    }
    text.append("open: true\nwaiveAfter: 3\nrobots:\n");
    double radius = any(List.of(0.0, 0.3));
    for (int i = 0; i < robots; i++) {
      String battery =
          ", battery: {range: %s, chargeTime: 10, level: %s}"
              .formatted(any(List.of(40, 80, 200)), any(List.of(0.3, 0.6, 1)));
      text.append(
          "  r%s: {at: %s, speed: %s, radius: %s, skills: [lift], capacity: %s%s}\n"
              .formatted(
                  i,
                  json(places.get(i)),
                  any(List.of(1, 2)),
                  radius,
                  any(List.of(1, 2)),
                  any(List.of("", battery, battery))));
    }
    text.append("tasks: {%s, %s}\nchanges:\n".formatted(delivery(0), delivery(1)));
    for (int i = 2 + random.nextInt(4); i > 1; i--) {
      text.append("  - {time: %s, add: {tasks: {%s}}}\n".formatted(someTime(), delivery(i)));
    }
    if (random.nextBoolean()) {
      text.append(
          "  - {time: %s, cancel: %s}\n"
              .formatted(someTime(), any(List.of("[p0]", "[d0]", "[p1, d1]"))));
    }
    if (random.nextBoolean()) {
      Point at = any(places).towards(any(places), random.nextDouble());
      double time = someTime();
      List<String> corners =
          Stream.of(new Point(-1, -1), new Point(1, -1), new Point(0, 1))
              .map(corner -> json(new Point(at.x() + 0.7 * corner.x(), at.y() + 0.7 * corner.y())))
              .toList();
      text.append("  - {time: %s, close: {spill: %s}}\n".formatted(time, corners));
      text.append("  - {time: %s, reopen: [spill]}\n".formatted(time + any(List.of(2, 20))));
    }
    text.append(
        random.nextInt(3) == 0
            ? "faults: [{time: %s, robot: r0, lose: %s}]\n"
                .formatted(someTime(), any(List.of("all", "lift")))
            : "");
    return text.toString();
  }

  private String delivery(int number) {
    return "p%1$s: {skill: lift, region: at%2$s, penalty: %3$s}, d%1$s: {skill: lift, region: at%4$s, penalty: 5, sameRobotAs: p%1$s}"
        .formatted(number, 2 + random.nextInt(4), 1 + random.nextInt(9), 2 + random.nextInt(4));
  }

  /** Off the round numbers at which steps end. */
  private double someTime() {
    return random.nextInt(300) / 10.0 + 0.0137;
  }

  private void lanes() {
    int columns = 3 + random.nextInt(4);
    int rows = 2 + random.nextInt(3);
    double pitch = any(List.of(1.0, 2.0, 3.5));
    boolean oneWays = random.nextInt(3) == 0;
    List<String> nodes = new ArrayList<>();
    List<String> edges = new ArrayList<>();
    for (int node = 0; node < columns * rows; node++) {
      places.add(new Point(pitch * (node % columns), pitch * Math.floorDiv(node, columns)));
      nodes.add("n" + node + ": " + json(places.get(node)));
      List<Integer> earlier = new ArrayList<>();
      earlier.addAll(node % columns > 0 ? List.of(node - 1) : List.of());
      earlier.addAll(node >= columns ? List.of(node - columns) : List.of());
      Collections.shuffle(earlier, random);
      for (int other : earlier.subList(0, Math.min(earlier.size(), any(List.of(1, 2, 2))))) {
        Point middle = places.get(node).towards(places.get(other), 0.5);
        String more =
            (oneWays && random.nextInt(3) == 0 ? ", oneWay: true" : "")
                + (random.nextInt(8) == 0 ? ", speed: 0.6" : "")
                + (random.nextInt(8) == 0
                    ? ", via: ["
                        + json(new Point(middle.x() + pitch / 4, middle.y() + pitch / 4))
                        + "]"
                    : "");
        edges.add(
            random.nextBoolean()
                ? "{from: n%s, to: n%s%s}".formatted(node, other, more)
                : "{from: n%s, to: n%s%s}".formatted(other, node, more));
      }
    }
    text.append(
        "  bounds: [-2, -2, 20, 14]\n  lanes:\n    nodes: {%s}\n    edges: %s\n"
            .formatted(String.join(", ", nodes), edges));
  }

  private void rooms() {
    double door = any(List.of(1.0, 1.5, 3.0));
    text.append(
        "  bounds: [0, 0, 16, 10]\n  clearance: %s\n  obstacles:\n"
            .formatted(any(List.of(0, 0.2))));
    text.append("    south: [[7, 0], [9, 0], [9, 4], [7, 4]]\n");
    text.append("    north: [[7, %s], [9, %s], [9, 10], [7, 10]]\n".formatted(4 + door, 4 + door));
    for (double x : new double[] {1, 3.2, 5.5, 10.5, 12.7, 15}) {
      for (double y : new double[] {1.3, 4.5, 8.4}) {
        places.add(new Point(x, y));
      }
    }
  }

  private String withWork(double regionRadius) {
    int robots = 2 + random.nextInt(Math.min(5, places.size() / 2 - 1));
    int tasks = 2 + random.nextInt(4);
    Collections.shuffle(places, random);
    text.append(
        "  regions:\n    shut: {center: %s, radius: 0.45}\n"
            .formatted(json(regionRadius > 0.5 ? new Point(8, 4.5) : places.get(robots))));
    for (int i = 0; i < tasks; i++) {
      text.append(
          "    at%s: {center: %s, radius: %s}\n".formatted(i, json(any(places)), regionRadius));
    }
    text.append("robots:\n");
    for (int i = 0; i < robots; i++) {
      text.append(
          "  r%s: {at: %s, speed: %s, radius: %s, skills: [s%s]}\n"
              .formatted(
                  i,
                  json(places.get(i)),
                  any(List.of(1, 1, 2, 3)),
                  any(List.of(0, 0.2, 0.3, 0.3, 0.3, 0.45)),
                  i % 2));
    }
    text.append("tasks:\n");
    for (int i = 0; i < tasks; i++) {
      text.append(
          "  t%s: {skill: s%s, region: at%s, penalty: %s}\n"
              .formatted(i, i % 2, i, 1 + random.nextInt(9)));
    }
    text.append(
        "avoid:\n  k: {%s, region: shut}\nformula: '"
            .formatted(any(List.of("robot: r0", "team: s1"))));
    for (int part = 2 + random.nextInt(3); part > 0; part--) {
      text.append("(")
          .append(
              Pattern.compile("T")
                  .matcher(any(SHAPES))
                  .replaceAll(unused -> "t" + random.nextInt(tasks)))
          .append(part > 1 ? ") & " : ")");
    }
    text.append("'\nwaiveAfter: 3\nfaults:\n");
    for (int i = random.nextInt(4); i > 0; i--) {
      String head = "  - {robot: r" + random.nextInt(robots) + ", time: ";
      double time = random.nextInt(150) / 10.0;
      int kind = random.nextInt(3);
      text.append(head).append(time).append(kind == 0 ? ", stall: 4}\n" : ", lose: all}\n");
      text.append(kind == 1 ? head + (time + 1 + random.nextInt(6)) + ", restore: all}\n" : "");
    }
    return text.toString();
  }

  private static String json(Point point) {
    return "[" + point.x() + ", " + point.y() + "]";
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
