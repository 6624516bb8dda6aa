package dev.regroup.ops.sites;

import dev.regroup.geometry.Point;
import dev.regroup.reading.DataValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** One fleet's graph on one level, as both of Open-RMF's formats have it: lanes by vertex index. */
final class RmfGraph {
  /** The name may be empty, and may repeat. */
  record Vertex(Point at, String name, boolean charger) {}

  private record Lane(int from, int to, double speed) {}

  private final List<Vertex> vertices;
  private final Notes notes;
  private final List<Lane> lanes = new ArrayList<>();

  RmfGraph(List<Vertex> vertices, Notes notes) {
    this.vertices = vertices;
    this.notes = notes;
  }

  static String nameOf(DataValue name) {
    return name.text().isEmpty() ? "" : name.name();
  }

  static int index(DataValue value, int vertices) {
    double index = value.number();
    if (index < 0 || index >= vertices || index != Math.rint(index)) {
      throw value.refusal(
          "there is no vertex "
              + value.text()
              + " among the level's "
              + vertices
              + ", counted from 0");
    }
    return (int) index;
  }

  /** Takes a lane's item in the file, and its parameters by their names. */
  void add(DataValue lane, boolean bothWays, Function<String, Optional<DataValue>> parameters) {
    int from = index(lane.list(2).get(0), vertices.size());
    int to = index(lane.list(2).get(1), vertices.size());
    double speed =
        parameters
            .apply("speed_limit")
            .map(DataValue::number)
            .filter(limit -> limit > 0)
            .orElse(LaneMap.NO_LIMIT);
    lanes.add(new Lane(from, to, speed));
    if (bothWays) {
      lanes.add(new Lane(to, from, speed));
    }
    Function<String, Optional<String>> texts =
        key -> parameters.apply(key).map(DataValue::text).filter(text -> !text.isEmpty());
    texts.apply("door_name").ifPresent(door -> notes.leftOut("doors", door));
    texts.apply("mutex").ifPresent(group -> notes.leftOut("mutex groups", group));
    texts
        .apply("orientation")
        .or(() -> texts.apply("orientation_constraint"))
        .ifPresent(unused -> notes.leftOut("which way robots face on lanes"));
  }

  Site site(String origin, DataValue level) {
    Set<Integer> used = new TreeSet<>();
    lanes.forEach(lane -> used.addAll(List.of(lane.from(), lane.to())));
    // Of the vertices that share a name, a charger keeps it, and else the first.
    Map<String, Integer> owners = new HashMap<>();
    used.stream()
        .sorted(Comparator.comparing(index -> !vertices.get(index).charger()))
        .forEach(index -> owners.putIfAbsent(vertices.get(index).name(), index));
    owners.remove("");
    LaneMap map = new LaneMap(notes);
    String[] ids = new String[vertices.size()];
    for (int index = 0; index < ids.length; index++) {
      Vertex vertex = vertices.get(index);
      boolean owner = owners.getOrDefault(vertex.name(), -1) == index;
      ids[index] = owner ? vertex.name() : "v" + index;
      while (!owner && owners.containsKey(ids[index])) {
        ids[index] += "_";
      }
      if (used.contains(index)) {
        map.node(ids[index], vertex.at().x(), vertex.at().y());
        if (!owner && !vertex.name().isEmpty()) {
          notes.leftOut("further vertices as places of one name", vertex.name());
        } else if (!owner && vertex.charger()) {
          notes.leftOut("chargers with no name, at nodes", ids[index]);
        }
      }
      if (owner) {
        map.place(vertex.name(), List.of(vertex.name()), vertex.charger());
      } else if (!vertex.name().isEmpty() && !owners.containsKey(vertex.name())) {
        map.place(vertex.name(), List.of(), false);
      }
    }
    lanes.forEach(
        lane -> map.lane(ids[lane.from()], ids[lane.to()], lane.speed(), List.of(), null));
    return map.site(origin, level);
  }
}
