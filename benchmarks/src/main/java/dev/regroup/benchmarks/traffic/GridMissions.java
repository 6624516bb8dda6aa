package dev.regroup.benchmarks.traffic;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.ops.http.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Missions on a grid of lanes. In all but a depot, the robots must be at their goals at once. */
final class GridMissions {
  private GridMissions() {}

  /** Shelves of ten by two cells, with open floor at both ends and seeded starts and goals. */
  static byte[] warehouse(int columns, int rows, int aisle, int robots) {
    int margin = 25 * aisle;
    List<String> map = new ArrayList<>();
    String open = ".".repeat(2 * margin + columns * (10 + aisle) - aisle);
    String shelves =
        ".".repeat(margin)
            + ("#".repeat(10) + ".".repeat(aisle)).repeat(columns)
            + ".".repeat(margin - aisle);
    for (int y = 0; y < rows * (2 + aisle) + aisle; y++) {
      map.add(y % (2 + aisle) < aisle ? open : shelves);
    }
    List<int[]> starts = cellsOf(map);
    List<int[]> goals = cellsOf(map);
    Collections.shuffle(starts, new Random(1));
    Collections.shuffle(goals, new Random(2));
    return of(map, starts.subList(0, robots), goals);
  }

  /**
   * An open mission in the pickup and delivery warehouse of Ma et al. (AAMAS 2017), with no order
   * yet. Each side of a shelf's cell is a station.
   */
  static ObjectNode depot(int across, int down, int robots) {
    String shelves = ".".repeat(7) + ("#".repeat(10) + ".").repeat(across) + ".".repeat(6);
    List<String> map =
        IntStream.rangeClosed(0, 4 * down)
            .mapToObj(y -> y % 4 == 2 ? shelves : ".".repeat(shelves.length()))
            .toList();
    ObjectNode mission = floorOf(map).put("open", true);
    List<int[]> starts = new ArrayList<>();
    for (int[] cell : cellsOf(map)) {
      if (cell[1] % 2 == 1 && shelves.charAt(cell[0]) == '#') {
        mission
            .withObject("/workspace/regions")
            .putObject("s" + cell[0] + "_" + cell[1])
            .put("radius", 0.1)
            .putPOJO("center", cell);
      } else {
        starts.add(cell);
      }
    }
    Collections.shuffle(starts, new Random(1));
    for (int i = 0; i < robots; i++) {
      mission
          .withObjectProperty("robots")
          .putObject("r" + i)
          .put("speed", 1)
          .put("radius", 0.3)
          .put("skills", "lift")
          .putPOJO("at", starts.get(i));
    }
    return mission;
  }

  /** A depot in which so many seeded orders come in each second. */
  static byte[] stream(int across, int down, int robots, int orders, int rate) {
    ObjectNode mission = depot(across, down, robots);
    List<String> stations = stationsOf(mission);
    Random random = new Random(1);
    for (int first = 0; first < orders; first += rate) {
      int second = 1 + first / rate;
      ObjectNode added =
          mission.withArray("changes").addObject().put("time", second).withObject("/add/orders");
      IntStream.range(first, first + rate)
          .forEach(
              number -> added.set("PO-" + number, order(stations, random).put("duration", 0.01)));
    }
    return Json.bytes(mission);
  }

  static List<String> stationsOf(ObjectNode depot) {
    return depot.at("/workspace/regions").properties().stream().map(Map.Entry::getKey).toList();
  }

  static ObjectNode order(List<String> stations, Random random) {
    int[] ends = random.ints(0, stations.size()).distinct().limit(2).toArray();
    return Json.object()
        .put("from", stations.get(ends[0]))
        .put("to", stations.get(ends[1]))
        .put("skill", "lift");
  }

  /** The first agents of a scenario in the format of the MovingAI benchmark. */
  static byte[] read(Path map, Path scenario, int robots) throws IOException {
    List<int[]> agents =
        Files.readAllLines(scenario).stream()
            .skip(1)
            .limit(robots)
            .map(
                line ->
                    Stream.of(line.split("\t", -1))
                        .skip(4)
                        .limit(4)
                        .mapToInt(Integer::parseInt)
                        .toArray())
            .toList();
    return of(
        Files.readAllLines(map).stream().skip(4).toList(),
        agents,
        agents.stream().map(agent -> Arrays.copyOfRange(agent, 2, 4)).toList());
  }

  private static List<int[]> cellsOf(List<String> map) {
    List<int[]> cells = new ArrayList<>();
    for (int y = 0; y < map.size(); y++) {
      for (int x = map.get(y).indexOf('.'); x >= 0; x = map.get(y).indexOf('.', x + 1)) {
        cells.add(new int[] {x, y});
      }
    }
    return cells;
  }

  private static byte[] of(List<String> map, List<int[]> starts, List<int[]> goals) {
    ObjectNode mission = floorOf(map);
    ObjectNode workspace = mission.withObjectProperty("workspace");
    StringJoiner formula = new StringJoiner(" & ", "F(", ")");
    for (int i = 0; i < starts.size(); i++) {
      mission
          .withObjectProperty("robots")
          .putObject("r" + i)
          .put("speed", 1)
          .put("radius", 0.3)
          .put("skills", "s" + i)
          .putArray("at")
          .add(starts.get(i)[0])
          .add(starts.get(i)[1]);
      workspace
          .withObjectProperty("regions")
          .putObject("g" + i)
          .put("radius", 0.1)
          .putArray("center")
          .add(goals.get(i)[0])
          .add(goals.get(i)[1]);
      mission
          .withObjectProperty("tasks")
          .putObject("t" + i)
          .put("skill", "s" + i)
          .put("region", "g" + i)
          .put("robot", "r" + i)
          .put("penalty", 10);
      formula.add("t" + i);
    }
    return Json.bytes(mission.put("formula", formula.toString()));
  }

  private static ObjectNode floorOf(List<String> map) {
    ObjectNode mission = Json.object().put("id", "grid");
    ObjectNode workspace = mission.putObject("workspace");
    workspace.putArray("bounds").add(-1).add(-1).add(map.get(0).length()).add(map.size());
    ObjectNode nodes = workspace.putObject("lanes").putObject("nodes");
    ArrayNode edges = workspace.withObjectProperty("lanes").putArray("edges");
    for (int[] cell : cellsOf(map)) {
      String name = cell[0] + "_" + cell[1];
      nodes.putArray(name).add(cell[0]).add(cell[1]);
      Stream.of((cell[0] - 1) + "_" + cell[1], cell[0] + "_" + (cell[1] - 1))
          .filter(nodes::has)
          .forEach(other -> edges.addObject().put("from", other).put("to", name));
    }
    return mission;
  }
}
