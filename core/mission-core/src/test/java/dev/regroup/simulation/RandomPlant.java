package dev.regroup.simulation;

import dev.regroup.geometry.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * A seeded shift as YAML that mixes every feature. Each robot has a bay, each place can be reached
 * from every other, and outages and closures end in time. So only a death may cost anything.
 */
final class RandomPlant {
  enum Feature {
    LANES,
    ONE_WAY,
    SPEED_LIMITS,
    BODIES,
    LOADS,
    BATTERIES,
    RULES,
    PATROL,
    STALL,
    OUTAGE,
    DEATH,
    ADDITIONS,
    CANCELLATION,
    CLOSURE
  }

  private static final int PITCH = 5;

  final Set<Feature> features = EnumSet.noneOf(Feature.class);
  private final Random random;
  private final StringBuilder text = new StringBuilder("id: plant\nworkspace:\n");
  private final List<Point> bays = new ArrayList<>();
  private final List<Point> crossings = new ArrayList<>();
  private final int columns;
  private final int robots;
  private final boolean changing;
  private final boolean ordering;

  /** Without {@code changes}, nothing is added, cancelled or closed. */
  RandomPlant(long seed, boolean changes, boolean orders) {
    changing = changes;
    ordering = orders;
    random = new Random(new SplittableRandom(seed).nextLong());
    for (Feature feature : Feature.values()) {
      double chance = feature == Feature.PATROL || feature == Feature.DEATH ? 0.25 : 0.65;
      if (random.nextDouble() < chance && (changes || feature.compareTo(Feature.ADDITIONS) < 0)) {
        features.add(feature);
      }
    }
    columns = 6 + random.nextInt(2);
    robots = 2 + random.nextInt(4);
    floor();
    fleet();
    work();
    faults();
  }

  String yaml() {
    return text.toString();
  }

  /** A road round a row of racks, with a way across between some, and bays off both long sides. */
  private void floor() {
    List<String> nodes = new ArrayList<>();
    List<String> edges = new ArrayList<>();
    String way = features.contains(Feature.ONE_WAY) ? ", oneWay: true" : "";
    text.append("  bounds: [-3, -6, %s, 14]\n  obstacles:\n".formatted(PITCH * columns - 2));
    for (int i = 0; i < columns; i++) {
      int x = PITCH * i;
      nodes.add(
          "s%1$s: [%2$s, 0], n%1$s: [%2$s, 8], sb%1$s: [%2$s, -4], nb%1$s: [%2$s, 12]"
              .formatted(i, x));
      edges.add("{from: s%1$s, to: sb%1$s}, {from: n%1$s, to: nb%1$s}".formatted(i));
      bays.addAll(List.of(new Point(x, -4), new Point(x, 12)));
      crossings.addAll(List.of(new Point(x, 0), new Point(x, 8)));
      if (i > 0) {
        String limit =
            features.contains(Feature.SPEED_LIMITS) && random.nextInt(3) == 0 ? ", speed: 0.7" : "";
        edges.add(
            "{from: s%1$s, to: s%2$s%3$s%4$s}, {from: n%2$s, to: n%1$s%3$s}"
                .formatted(i - 1, i, way, limit));
        text.append(
            "    rack%1$s: [[%2$s, 2], [%3$s, 2], [%3$s, 6], [%2$s, 6]]\n"
                .formatted(i, x - 3.5, x - 1.5));
      }
      if (i == 0 || i == columns - 1 || random.nextInt(3) == 0) {
        edges.add(
            (i == 0 ? "{from: n%1$s, to: s%1$s%2$s}" : "{from: s%1$s, to: n%1$s%2$s}")
                .formatted(i, way));
      }
    }
    if (features.contains(Feature.LANES)) {
      text.append("  lanes: {nodes: {%s}, edges: %s}\n".formatted(String.join(", ", nodes), edges));
    }
    Collections.shuffle(bays, random);
    text.append("  regions:\n");
    for (int i = 0; i < 7; i++) {
      text.append(
          "    at%s: {center: %s, radius: 0.6}\n"
              .formatted(i, json(i == 4 ? any(crossings) : bays.get(robots + i))));
    }
    text.append(
        features.contains(Feature.BATTERIES)
            ? "  chargers: %s\n".formatted(any(List.of("[at5]", "[at5, at6]")))
            : "");
  }

  private void fleet() {
    int lap = 2 * PITCH * columns + 16;
    text.append("robots:\n");
    for (int i = 0; i < robots; i++) {
      String battery =
          ", battery: {range: %s, chargeTime: 25, level: %s}"
              .formatted(4 * lap, any(List.of(0.35, 0.6, 1)));
      text.append(
          "  r%s: {at: %s, speed: %s, radius: %s, skills: [lift], capacity: %s%s}\n"
              .formatted(
                  i,
                  json(bays.get(i)),
                  any(List.of(1, 2, 3)),
                  features.contains(Feature.BODIES) ? any(List.of(0.3, 0.45)) : 0,
                  any(List.of(1, 2)),
                  features.contains(Feature.BATTERIES) ? battery : ""));
    }
  }

  private void work() {
    List<String> tasks = new ArrayList<>(List.of("first: {skill: lift, region: at2, penalty: 7}"));
    List<String> parts = new ArrayList<>(List.of("F first"));
    for (int i = 2 + random.nextInt(4); i > 0; i--) {
      parts.add((features.contains(Feature.PATROL) && i < 3 ? "G " : "") + job(i, tasks));
    }
    if (features.contains(Feature.RULES)) {
      text.append("avoid: {out: {robot: r1, region: at0}, later: {team: lift, region: at1}}\n");
      parts.addAll(List.of("G out", "(later U first)"));
    }
    text.append(
        "tasks: {%s}\nformula: '%s'\n"
            .formatted(String.join(", ", tasks), String.join(" & ", parts)));
    List<String> changes = new ArrayList<>();
    for (int i = features.contains(Feature.ADDITIONS) ? 2 + random.nextInt(5) : 0; i > 0; i--) {
      List<String> added = new ArrayList<>();
      String formula = job(10 + i, added);
      changes.add(
          "{time: %s, add: {tasks: {%s}, formula: '%s'}}"
              .formatted(someTime(), String.join(", ", added), formula));
    }
    if (features.contains(Feature.CANCELLATION)) {
      changes.add(
          "{time: %s, cancel: %s}"
              .formatted(someTime(), features.contains(Feature.LOADS) ? "[p2, d2]" : "[p2]"));
    }
    if (features.contains(Feature.CLOSURE)) {
      Point at = any(crossings);
      double time = someTime();
      changes.add(
          "{time: %s, close: {spill: [[%s, %s], [%s, %s], [%s, %s]]}}"
              .formatted(time, at.x() - 1, at.y() - 1, at.x() + 1, at.y() - 1, at.x(), at.y() + 1));
      changes.add("{time: %s, reopen: [spill]}".formatted(time + 5 + random.nextInt(40)));
    }
    if (ordering) {
      orders(changes);
    }
    text.append(changes.isEmpty() ? "" : "open: true\nchanges: " + changes + "\n");
    text.append(ordering && !changes.isEmpty() && random.nextBoolean() ? "" : "waiveAfter: 300\n");
  }

  /** None stops where a rule applies, so any robot that is large enough can do any. */
  private void orders(List<String> changes) {
    text.append("orders: {%s, %s}\n".formatted(order("PO-a"), order("PO-b")));
    for (int i = changing ? 2 + random.nextInt(8) : 0; i > 0; i--) {
      double time = someTime();
      changes.add("{time: %s, add: {orders: {%s}}}".formatted(time, order("PO-" + i)));
      if (random.nextInt(5) == 0) {
        changes.add("{time: %s, cancel: [PO-%s]}".formatted(time + 1 + random.nextInt(20), i));
      }
    }
  }

  private String order(String name) {
    List<String> stops = new ArrayList<>();
    for (int i = any(List.of(1, 2, 2, 2, 3)); i > 0; i--) {
      stops.add(
          "{region: at%s, skill: lift, duration: %s%s}"
              .formatted(
                  2 + random.nextInt(3),
                  1 + random.nextInt(4),
                  any(List.of("", "", ", notBefore: 25", ", due: 40"))));
    }
    return "%s: {stops: %s, priority: %s}".formatted(name, stops, any(List.of(0, 0, 1)));
  }

  /** Adds its tasks, and gives its formula. */
  private String job(int number, List<String> tasks) {
    int from = random.nextInt(5);
    tasks.add(
        "p%s: {skill: lift, region: at%s, penalty: %s, duration: %s}"
            .formatted(number, from, 1 + random.nextInt(9), 1 + random.nextInt(3)));
    if (!features.contains(Feature.LOADS)) {
      return "F p" + number;
    }
    tasks.add(
        "d%1$s: {skill: lift, region: at%2$s, penalty: 5, sameRobotAs: p%1$s}"
            .formatted(number, (from + 1 + random.nextInt(4)) % 5));
    return "F(p%1$s & X F d%1$s)".formatted(number);
  }

  private void faults() {
    List<String> faults = new ArrayList<>();
    if (features.contains(Feature.STALL)) {
      faults.add(
          "{time: %s, robot: r%s, stall: %s}"
              .formatted(someTime(), random.nextInt(robots), 2 + random.nextInt(12)));
    }
    if (features.contains(Feature.OUTAGE)) {
      double time = someTime();
      faults.add(
          "{time: %s, robot: r0, lose: %s}".formatted(time, any(List.of("all", "move", "lift"))));
      faults.add("{time: %s, robot: r0, restore: all}".formatted(time + 3 + random.nextInt(30)));
    }
    if (features.contains(Feature.DEATH)) {
      faults.add("{time: %s, robot: r%s, lose: all}".formatted(someTime(), robots - 1));
    }
    text.append("faults: ").append(faults).append('\n');
  }

  /** Off the round numbers at which steps end. */
  private double someTime() {
    return random.nextInt(700) / 10.0 + 0.0137;
  }

  private static String json(Point point) {
    return "[" + point.x() + ", " + point.y() + "]";
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
