package dev.regroup.ops.sites;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class Nav2GraphTest {
  static final String GRAPH =
      """
      {"type": "FeatureCollection", "features": [
        {"properties": {"id": 7, "startid": 1, "endid": 2, "metadata": {"abs_speed_limit": 0.3}},
         "geometry": {"type": "MultiLineString", "coordinates": [[[50, 50], [60, 60]]]}},
        {"properties": {"id": 7, "startid": 2, "endid": 3, "metadata": {"speed_limit": 40}}, "geometry": {"type": "LineString"}},
        {"properties": {"id": 8, "startid": 3, "endid": 3}, "geometry": {"type": "LineString"}},
        {"properties": {"id": 1}, "geometry": {"type": "Point", "coordinates": [0, 0]}},
        {"properties": {"id": 2}, "geometry": {"type": "Point", "coordinates": [0.2, 0]}},
        {"properties": {"id": 3}, "geometry": {"type": "Point", "coordinates": [0.2, 4]}},
        {"properties": {"id": 4}, "geometry": {"type": "Point", "coordinates": [9, 9]}}
      ]}
      """;

  @Test
  void edgesGoByTheirIdsAndEachNodeIsARegionOfItsOwn() {
    SiteImport site = Imports.of(GRAPH);

    assertThat(Imports.edges(site)).containsExactly("7: 1 > 2 @0.3", "7: 2 > 3");
    assertThat(site.mission().workspace().regions()).containsOnlyKeys("1", "2", "3");
    assertThat(Imports.nodesIn(site, "1")).containsExactly("1");
    assertThat(site.notes())
        .containsExactly(
            "Left out: speed limits in per cent, on edges ('7').",
            "Left out: lanes from a node to itself ('8').",
            "Left out: nodes on no lane ('4').");
  }

  @Test
  void anIdWithADecimalPointIsTheSameId() {
    assertThat(Imports.of(GRAPH.replaceAll("\"(id|endid)\": \\d", "$0.0")).yaml())
        .isEqualTo(Imports.of(GRAPH).yaml());
  }

  @Test
  void anEdgeToNoNodeIsRefusedAtItsPlace() {
    Imports.assertRefused(
        GRAPH.replace("\"endid\": 2", "\"endid\": 5"), "site:2:51: unknown node '5'");
  }

  @Test
  void itHasNoLevelToChoose() {
    Imports.assertChoices(GRAPH, new Choice("L1", null), "level");
  }
}
