package dev.regroup.ops.sites;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.regroup.geometry.Lanes;
import dev.regroup.geometry.Point;
import java.util.List;
import org.junit.jupiter.api.Test;

class LifLayoutsTest {
  private static final String CHARGES = "'actions': [{'actionType': 'startCharging'}]";

  /** The quarter of a circle round the origin, from [2, 0] to [0, 2]. */
  private static final String ARC =
      "'trajectory': {'degree': 2, 'knotVector': [0, 0, 0, 1, 1, 1], 'controlPoints': [{'x': 2, 'y': 0}, {'x': 2, 'y': 2, 'weight': 0.70710678}, {'x': 0, 'y': 2}]}";

  private static String node(String id, double x, double y, String properties) {
    return "{'nodeId': '%s', 'nodePosition': {'x': %s, 'y': %s}, 'vehicleTypeNodeProperties': [{'vehicleTypeId': 'fork', %s}, {'vehicleTypeId': 'tug'}]}"
        .formatted(id, x, y, properties);
  }

  private static String edge(String from, String to, String properties) {
    return "{'edgeId': '%1$s%2$s', 'startNodeId': '%1$s', 'endNodeId': '%2$s', 'vehicleTypeEdgeProperties': [{'vehicleTypeId': 'fork', %3$s}]}"
        .formatted(from, to, properties);
  }

  private static String layout(
      String id, String level, List<String> nodes, List<String> edges, String stations) {
    return "{'layoutId': '%s', 'layoutLevelId': '%s', 'nodes': %s, 'edges': %s, 'stations': [%s]}"
        .formatted(id, level, nodes, edges, stations);
  }

  private static String file(String... layouts) {
    return ("{'layouts': " + List.of(layouts) + "}").replace('\'', '"');
  }

  private static String bend(double endX, String curve) {
    return file(
        layout(
            "l",
            "0",
            List.of(node("a", 2, 0, ""), node("b", endX, 2, "")),
            List.of(edge("a", "b", curve)),
            ""));
  }

  @Test
  void bothDirectionsKeepTheirIdsAndAChargerHoldsOnlyTheNodesThatCharge() {
    SiteImport site =
        Imports.of(
            file(
                layout(
                    "hall",
                    "0",
                    List.of(node("a", 0, 0, CHARGES), node("b", 1, 0, ""), node("c", 2, 0, "")),
                    List.of(
                        edge("a", "b", "'maxSpeed': 0.5"),
                        edge("b", "a", "'maxSpeed': 0.5"),
                        edge("c", "b", "")),
                    "{'stationId': 'plug', 'interactionNodeIds': ['a', 'b']}")));

    assertThat(Imports.edges(site))
        .containsExactly("ab: a > b @0.5", "ba: b > a @0.5", "cb: c > b");
    assertThat(site.mission().workspace().chargers()).containsExactly("plug");
    assertThat(Imports.nodesIn(site, "plug")).containsExactly("a");
  }

  @Test
  void aStationGoesRoundANodeThatLiesBetweenItsOwn() {
    List<String> nodes =
        List.of(node("a", 0, 0, ""), node("b", 1, 0, CHARGES), node("c", 2, 0, ""));
    List<String> edges = List.of(edge("b", "a", ""), edge("b", "c", ""));

    SiteImport site =
        Imports.of(
            file(
                layout(
                    "hall",
                    "0",
                    nodes,
                    edges,
                    "{'stationId': 'ends', 'interactionNodeIds': ['a', 'c']}")));

    assertThat(Imports.nodesIn(site, "ends")).containsExactly("a", "c");
    assertThat(site.notes()).containsExactly("Left out: chargers with no station, at nodes ('b').");
  }

  @Test
  void theLayoutsOfOneLevelAreJoinedAndOthersLeftOut() {
    String file =
        file(
            layout("west", "0", List.of(node("a", 0, 0, "")), List.of(edge("a", "b", "")), ""),
            layout("east", "0", List.of(node("b", 5, 0, "")), List.of(edge("b", "c", "")), ""),
            layout(
                "loft",
                "1",
                List.of(node("c", 5, 0, ""), node("d", 9, 0, "")),
                List.of(edge("c", "d", "")),
                ""));

    Imports.assertChoices(file, Imports.OPEN, "level", "0", "loft");
    SiteImport ground = Imports.of(file, new Choice("0", null));
    assertThat(Imports.edges(ground)).containsExactly("ab: a > b");
    assertThat(ground.notes())
        .contains("Left out: edges to nodes of other levels or vehicle types ('bc').");
    assertThat(Imports.edges(Imports.of(file, new Choice("loft", null))))
        .containsExactly("cd: c > d");
    assertThat(Imports.edges(Imports.of(file, new Choice("1", null)))).containsExactly("cd: c > d");
  }

  @Test
  void aVehicleTypeGetsItsOwnEdges() {
    List<String> edges = List.of(edge("a", "b", ""), edge("b", "a", "").replace("fork", "tug"));
    String file =
        file(layout("l", "0", List.of(node("a", 0, 0, ""), node("b", 5, 0, "")), edges, ""));

    Imports.assertChoices(file, Imports.OPEN, "graph", "fork", "tug");
    assertThat(Imports.edges(Imports.of(file, new Choice(null, "tug"))))
        .containsExactly("ba: b > a");
  }

  @Test
  void aTrajectoryBecomesBends() {
    Lanes lanes = Imports.of(bend(0, ARC)).mission().workspace().lanes();
    List<Point> line = lanes.lineOf(lanes.edges().get(0));

    assertThat(line)
        .allSatisfy(
            point -> assertThat(Math.hypot(point.x(), point.y())).isCloseTo(2, within(1e-3)));
    assertThat(Point.lengthOf(line)).isCloseTo(Math.PI, within(0.01));
  }

  @Test
  void aTrajectoryThatMissesItsNodeIsLeftOut() {
    SiteImport site = Imports.of(bend(-1, ARC));

    assertThat(site.mission().workspace().lanes().edges().get(0).via()).isEmpty();
    assertThat(site.notes()).singleElement().asString().contains("miss their nodes", "'ab'");
  }

  @Test
  void faultsAreRefusedWithTheirCause() {
    Imports.assertRefused(bend(0, ARC.replace("0, 0, 0, 1", "0, 0, 1")), "needs 6 knots");
    Imports.assertRefused(
        bend(0, "").replace("endNodeId\": \"b", "endNodeId\": \"x"), "unknown node 'x'");
    Imports.assertRefused(bend(0, "'maxSpeed': -1"), "'maxSpeed' cannot be negative");
  }
}
