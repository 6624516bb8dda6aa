package dev.regroup.geometry;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The only ways that robots may take. Nodes are keyed by name, in the order of the file. */
@API(status = API.Status.INTERNAL)
public record Lanes(Map<String, Point> nodes, List<Edge> edges) {
  /**
   * A lane between two nodes, by their names.
   *
   * @param speed the limit, or infinity
   * @param via its bends, in order
   * @param id what vehicles call it, in each direction that it leads; not always unique
   */
  public record Edge(
      String from, String to, boolean oneWay, double speed, List<Point> via, @Nullable String id) {}

  /** From its first node, through its bends, to its last. */
  public List<Point> lineOf(Edge edge) {
    List<Point> line = new ArrayList<>(edge.via().size() + 2);
    line.add(requireNonNull(nodes.get(edge.from()), edge.from()));
    line.addAll(edge.via());
    line.add(requireNonNull(nodes.get(edge.to()), edge.to()));
    return line;
  }
}
