package dev.regroup.simulation;

import dev.regroup.allocation.Feasibility;
import dev.regroup.mission.Mission;
import dev.regroup.mission.UnplannableException;
import dev.regroup.reading.MissionReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A small seeded mission as YAML, so that a failing test can print it. */
public final class RandomMission {
  private static final List<String> SKILLS = List.of("lift", "scan", "weld");

  /** In a shape, T is a task, S some tasks, and K a rule or a negated task. */
  private static final List<String> SHAPES =
      List.of(
          "F(S)",
          "F(S)",
          "F(S)",
          "F(S & F(S))",
          "F(S) | F(S & F(S))",
          "G F(S)",
          "K U (S)",
          "!T U (S)",
          "G K",
          "F(T & G K)",
          "G(T -> F(S))",
          "G(T -> X(!T U T))",
          "G(T -> K U T)",
          "F(T & X X T)",
          "F(T & K)",
          "G F(T & K)",
          "F(T & K U T)",
          "K W T",
          "F(T & !T & F T)");

  private static final List<String> RESPONSES =
      List.of(
          "G F(T & X F T)",
          "G(T -> X X T)",
          "G(T -> X(!T U T))",
          "G(T -> X(K U T))",
          "G(T -> F T)",
          "K U T",
          "G F T");

  private static final List<String> DOORS =
      List.of(
          "F T",
          "F T",
          "F(T & G K)",
          "F(T & F G K)",
          "F(T & G K & F T)",
          "G(T -> K U T)",
          "G(T -> X(K U T))",
          "K U T",
          "F(T & X F T)",
          "!T U T",
          "G F T",
          "F(S)");

  private enum Kind {
    PLAIN,
    REPEATING,
    DOOR,
    CLUTTERED
  }

  private final Random random;
  private final Kind kind;
  private final boolean plain;
  private final List<String> regions = new ArrayList<>(List.of("nw", "ne", "sw", "se"));
  private final Map<String, List<String>> robots = new LinkedHashMap<>();
  private final List<String> tasks;
  private final List<String> rules;
  private final StringBuilder text = new StringBuilder();

  private RandomMission(long seed, Kind kind) {
    this.kind = kind;
    this.random = new Random(seed);
    plain = kind != Kind.CLUTTERED;
    tasks = List.of("a", "b", "c", "d", "e").subList(0, plain ? 3 : 2 + random.nextInt(4));
    rules =
        List.of("u", "v")
            .subList(
                0, kind == Kind.DOOR || kind == Kind.REPEATING ? 1 : random.nextInt(plain ? 2 : 3));
  }

  /** Three tasks and at most one rule on an open floor: few enough words to try them all. */
  public static String plain(long seed) {
    return new RandomMission(seed, Kind.PLAIN).write();
  }

  /** The same, as a patrol whose steps answer each other and turn the rule on and off. */
  public static String repeating(long seed) {
    return new RandomMission(seed, Kind.REPEATING).write();
  }

  /** Three tasks in two rooms, west and east of x = 50, and a rule that shuts the door between. */
  public static String twoRooms(long seed) {
    return new RandomMission(seed, Kind.DOOR).write();
  }

  /** With a wall and its door, regions that overlap, and robots that cannot move. */
  public static String cluttered(long seed) {
    return new RandomMission(seed, Kind.CLUTTERED).write();
  }

  /** The mission, unless no fleet could satisfy its formula. */
  public static Optional<Mission> read(String yaml) {
    try {
      Mission mission = MissionReader.read("random.yaml", yaml).mission();
      Feasibility.require(mission);
      return Optional.of(mission);
    } catch (UnplannableException refused) {
      return Optional.empty();
    }
  }

  /** Checks the mission unless no fleet could satisfy it, and prints it with any failure. */
  public static void check(String yaml, Consumer<Mission> check) {
    try {
      read(yaml).ifPresent(check);
    } catch (AssertionError | RuntimeException failure) {
      throw new AssertionError(yaml, failure);
    }
  }

  private String write() {
    line("id: random\nworkspace:\n  bounds: [0, 0, 100, 60]\n  clearance: 0.5\n  regions:");
    line("    nw: {center: [20, 50], radius: 3}\n    ne: {center: [80, 50], radius: 3}");
    line("    sw: {center: [20, 12], radius: 3}\n    se: {center: [80, 12], radius: 3}");
    if (!plain) {
      clutter();
    } else if (kind == Kind.DOOR) {
      wall();
    }
    line("robots:");
    IntStream.range(0, (kind == Kind.DOOR ? 1 : 2) + random.nextInt(plain ? 2 : 3))
        .forEach(i -> robot("r" + i));
    line("tasks:");
    tasks.forEach(this::task);
    line(rules.isEmpty() ? "" : "avoid:");
    rules.forEach(this::rule);
    line(
        "formula: '%s'",
        Stream.concat(
                Stream.of("G F a").filter(patrol -> kind == Kind.REPEATING),
                Stream.generate(this::conjunct)
                    .limit((kind == Kind.PLAIN || !plain ? 1 : 2) + random.nextInt(3)))
            .collect(Collectors.joining(" & ")));
    line("faults:");
    IntStream.range(0, 1 + random.nextInt(3)).forEach(i -> fault());
    return text.toString();
  }

  private void clutter() {
    regions.addAll(List.of("door", "pond", "shore"));
    line("    shore: {center: [36, 36], radius: 5}");
    line("    pond: {polygon: [[10, 25], [38, 25], [38, 35], [24, 29], [10, 35]]}");
    wall();
  }

  private void wall() {
    line("    door: {center: [50, 30], radius: 7}");
    line("  obstacles:\n    south: [[49, 0], [51, 0], [51, 26], [49, 26]]");
    line("    north: [[49, 34], [51, 34], [51, 60], [49, 60]]");
  }

  private void robot(String name) {
    List<String> skills = Stream.of(any(SKILLS), any(SKILLS)).distinct().toList();
    robots.put(name, skills);
    int y = plain ? 2 : any(List.of(2, 12, 45));
    int speed = any(plain ? List.of(4, 8) : List.of(0, 4, 8, 8, 8, 8));
    line(
        "  %s: {at: [%s, %s], speed: %s, skills: %s}",
        name, any(List.of(5, 20, 70, 90)), y, speed, skills);
  }

  private void task(String name) {
    String robot = anyRobot();
    line(
        "  %s: {skill: %s, region: %s, penalty: %s, duration: %s%s}",
        name,
        any(robots.get(robot)),
        any(regions),
        any(List.of("1", "2", "3", "5", "8", "13", "21", "required")),
        any(List.of(1, 1, 3)),
        random.nextInt(8) == 0 ? "" : ", robot: " + robot);
  }

  private void rule(String name) {
    String robot = anyRobot();
    String skill = any(robots.get(robot));
    String who = random.nextInt(3) == 0 ? "team: " + skill : "robot: " + robot;
    line(
        "  %s: {%s, region: %s, skill: %s}",
        name,
        who,
        kind == Kind.DOOR ? "door" : any(regions),
        kind != Kind.DOOR && random.nextInt(3) == 0 ? skill : "move");
  }

  private void fault() {
    String robot = anyRobot();
    String when =
        random.nextBoolean()
            ? "time: " + any(List.of(0, 2, 5, 9, 14, 25))
            : "delay: 0.4, after: " + any(tasks);
    String skills = random.nextBoolean() ? "all" : any(robots.get(robot));
    line("  - {%s, robot: %s, lose: %s}", when, robot, skills);
    if (random.nextInt(3) == 0) {
      line("  - {time: %s, robot: %s, restore: %s}", any(List.of(6, 12, 30)), robot, skills);
    }
  }

  private String conjunct() {
    String shape =
        any(kind == Kind.DOOR ? DOORS : kind == Kind.REPEATING ? RESPONSES : SHAPES)
            .replace("S", "(" + any(List.of("T", "T", "T & T", "T | T", "T & T & T")) + ")");
    StringBuilder filled = new StringBuilder("(");
    for (int i = 0; i < shape.length(); i++) {
      char symbol = shape.charAt(i);
      if (symbol == 'K') {
        filled.append(rules.isEmpty() ? "!" + any(tasks) : any(rules));
      } else {
        filled.append(symbol == 'T' ? any(tasks) : String.valueOf(symbol));
      }
    }
    return filled + ")";
  }

  private String anyRobot() {
    return any(List.copyOf(robots.keySet()));
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void line(String format, Object... values) {
    text.append(String.format(format, values)).append('\n');
  }
}
