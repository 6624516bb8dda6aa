package dev.regroup.ops.sites;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.regroup.geometry.Point;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RmfTest {
  /** The upper level is drawn at twice the size, turned by a right angle, and shifted. */
  private static final String BUILDING =
      """
      levels:
        low:
          fiducials: [[0, 0, f], [100, 0, g]]
          measurements: [[0, 1, {distance: [3, 9]}], [1, 2, {distance: [3, 5.5]}]]
          doors: [[0, 2, {name: [1, gate]}]]
          vertices:
            - [0, 0, 0, dock]
            - [100, 0, 0, ""]
            - [100, 50, 0, dock, {is_charger: [4, true]}]
            - [0, 50, 0, aside]
          lanes:
            - [0, 1, {bidirectional: [4, true], graph_idx: [2, 0], speed_limit: [3, 0]}]
            - [1, 2, {graph_idx: [2, 0], speed_limit: [3, 0.4]}]
            - [0, 3, {graph_idx: [2, 3]}]
        high:
          fiducials: [[500, 210, g], [500, 10, f]]
          vertices: [[500, 10, 0, a], [400, 210, 0, b]]
          lanes: [[0, 1, {graph_idx: [2, 0]}]]
      lifts: {cabin: {}}
      """;

  private static final String OUTDOORS =
      """
      coordinate_system: wgs84
      parameters: {generate_crs: [1, "EPSG:32632"]}
      levels:
        yard:
          vertices: [[9, 0, 0, a], [9, 0.001, 0, b]]
          lanes: [[0, 1, {}]]
      """;

  @Test
  void aLevelIsScaledByItsMeanMeasurementWithYUp() {
    SiteImport site = Imports.of(BUILDING, new Choice("low", "0"));

    assertThat(Imports.nodes(site))
        .containsExactly(
            entry("v0", new Point(0, 0)),
            entry("v1", new Point(10, 0)),
            entry("dock", new Point(10, -5)));
    assertThat(Imports.edges(site)).containsExactly("v0 = v1", "v1 > dock @0.4");
    assertThat(site.mission().workspace().regions()).containsOnlyKeys("dock");
    assertThat(site.mission().workspace().chargers()).containsExactly("dock");
    assertThat(site.notes())
        .contains(
            "Left out: doors ('gate').",
            "Left out: lifts ('cabin').",
            "Left out: other graphs ('3').",
            "Left out: places on none of these lanes ('aside').");
  }

  @Test
  void anotherLevelIsAlignedByItsFiducials() {
    assertThat(Imports.nodes(Imports.of(BUILDING, new Choice("high", null))))
        .containsExactly(entry("a", new Point(0, 0)), entry("b", new Point(10, -5)));
  }

  @Test
  void levelsAndGraphsAreListedUntilChosen() {
    Imports.assertChoices(BUILDING, Imports.OPEN, "level", "low", "high");
    Imports.assertChoices(BUILDING, new Choice("roof", null), "level", "low", "high");
    Imports.assertChoices(BUILDING, new Choice("low", null), "graph", "0", "3");
  }

  @Test
  void degreesAreProjectedToTheBuildingsOwnSystem() {
    Map<String, Point> nodes = Imports.nodes(Imports.of(OUTDOORS));

    // The zone's meridian is at 500 km, where a degree at the equator is 110,574 m times 0.9996.
    assertThat(nodes.get("a").distanceTo(new Point(500_000, 0))).isLessThan(0.01);
    assertThat(nodes.get("b").distanceTo(new Point(500_000, 110.53))).isLessThan(0.01);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          32632;    4326;            site:2:32: 'EPSG:4326' is no known EPSG projection in metres
          32632;    1;               'EPSG:1' is no known
          0.001;    91;              is no longitude and latitude
          wgs84;    reference_image; site:5:5: the level has no measurement
          wgs84;    web_mercator;    site:1:20: the coordinate system must be
          [0, 1, {; [0, 2, {;        site:6:17: there is no vertex 2
          """)
  void aFaultyBuildingIsRefusedAtItsPlace(String right, String wrong, String message) {
    Imports.assertRefused(OUTDOORS.replace(right, wrong), message);
  }

  @Test
  void aNavGraphHasDirectedLanesInMetres() {
    SiteImport site =
        Imports.of(
            """
            levels:
              only:
                vertices: [[0, 1, {name: v1, is_charger: true}], [3, 1, {name: ''}], [3, 5, {name: "007"}]]
                lanes: [[0, 1, {}], [1, 0, {}], [1, 2, {speed_limit: 0.5}], [2, 1, {door_name: flap}]]
            """);

    assertThat(Imports.edges(site)).containsExactly("v1 = v1_", "v1_ > 007 @0.5", "007 > v1_");
    assertThat(site.mission().robot("robot1").at()).isEqualTo(new Point(0, 1));
    assertThat(site.notes()).containsExactly("Left out: doors ('flap').");
  }
}
