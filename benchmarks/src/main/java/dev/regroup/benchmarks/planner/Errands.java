package dev.regroup.benchmarks.planner;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.ops.http.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Like robots, and tasks that nobody is assigned to, at points of an open floor.
 *
 * @param capacity if above 0, each even task is a pick and the next is its drop
 */
record Errands(List<Point> starts, List<Point> places, int capacity) {
  Errands(List<Point> starts, List<Point> places) {
    this(starts, places, 0);
  }

  static final double SIDE = 1000;
  static final double SECONDS_OF_WORK = 1;
  static final double PENALTY = 10;

  /** Small enough that a region is as good as its centre, which is all that a peer knows. */
  private static final double RADIUS = 0.01;

  static Errands scattered(int robots, int tasks) {
    Random random = new Random(1);
    List<Point> points =
        Stream.generate(
                () ->
                    new Point(
                        5 + (SIDE - 10) * random.nextDouble(),
                        5 + (SIDE - 10) * random.nextDouble()))
            .limit((long) robots + tasks)
            .toList();
    return new Errands(points.subList(0, robots), points.subList(robots, points.size()));
  }

  /** All robots start at the first city, and the others are the tasks. */
  static Errands fromTsplib(Path file, int robots) throws IOException {
    List<Point> cities =
        Files.readAllLines(file).stream()
            .map(line -> line.strip().split("\\s+"))
            .filter(words -> words.length == 3 && words[0].matches("\\d+"))
            .map(words -> new Point(Double.parseDouble(words[1]), Double.parseDouble(words[2])))
            .toList();
    return new Errands(
        Collections.nCopies(robots, cities.get(0)), cities.subList(1, cities.size()));
  }

  /**
   * The pattern for each number below the count, joined. {@code #} stands for it, {@code +} for the
   * next.
   */
  static String each(int count, String pattern, String separator) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                "("
                    + pattern.replace("#", String.valueOf(i)).replace("+", String.valueOf(i + 1))
                    + ")")
        .collect(Collectors.joining(separator));
  }

  Errands asDeliveries(int loads) {
    return new Errands(starts, places, loads);
  }

  Mission mission() {
    return capacity > 0
        ? mission("", this::pairUp)
        : mission(each(places.size(), "F t#", " & "), file -> {});
  }

  private void pairUp(ObjectNode file) {
    file.remove("formula");
    file.path("robots").forEach(robot -> ((ObjectNode) robot).put("capacity", capacity));
    for (int drop = 1; drop < places.size(); drop += 2) {
      file.withObject("/tasks/t" + drop).put("sameRobotAs", "t" + (drop - 1));
    }
  }

  /** Task t0 is in the region at0, and so on. */
  Mission mission(String formula, Consumer<ObjectNode> additions) {
    ObjectNode file = Json.object().put("id", "errands").put("formula", formula);
    ObjectNode workspace = file.putObject("workspace");
    workspace.putArray("bounds").add(0).add(0).add(2 * SIDE).add(2 * SIDE);
    for (int i = 0; i < starts.size(); i++) {
      ObjectNode robot =
          file.withObjectProperty("robots")
              .putObject("r" + i)
              .put("speed", 1)
              .put("skills", "work");
      robot.putArray("at").add(starts.get(i).x()).add(starts.get(i).y());
    }
    for (int i = 0; i < places.size(); i++) {
      ObjectNode region =
          workspace.withObjectProperty("regions").putObject("at" + i).put("radius", RADIUS);
      region.putArray("center").add(places.get(i).x()).add(places.get(i).y());
      file.withObjectProperty("tasks")
          .putObject("t" + i)
          .put("skill", "work")
          .put("region", "at" + i)
          .put("penalty", PENALTY)
          .put("duration", SECONDS_OF_WORK);
    }
    additions.accept(file);
    return Planner.read(Json.bytes(file));
  }
}
