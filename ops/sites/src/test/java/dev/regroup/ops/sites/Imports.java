package dev.regroup.ops.sites;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.regroup.allocation.Strategy;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Mission;
import dev.regroup.reading.InvalidInputException;
import dev.regroup.simulation.Simulation;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import java.util.List;
import java.util.Map;

/** Imports small files, and requires of each mission that its example task gets done. */
final class Imports {
  static final Choice OPEN = new Choice(null, null);

  private Imports() {}

  static SiteImport of(String text) {
    return of(text, OPEN);
  }

  static SiteImport of(String text, Choice choice) {
    return of(text.getBytes(UTF_8), choice, new byte[0]);
  }

  static SiteImport of(byte[] file, Choice choice, byte[] image) {
    SiteImport site = SiteImport.of("site", file, choice, name -> image);
    Mission mission = site.mission();
    Trace trace = TraceBuilder.of(mission, Simulation.run(mission, Strategy.LOCAL, timing -> {}));
    assertThat(trace.steps())
        .singleElement()
        .satisfies(step -> assertThat(step.done()).containsKey("visit"));
    return site;
  }

  static Map<String, Point> nodes(SiteImport site) {
    return site.mission().workspace().lanes().nodes();
  }

  /** Each as {@code id: from > to @speed}, with {@code =} for both ways. */
  static List<String> edges(SiteImport site) {
    return site.mission().workspace().lanes().edges().stream()
        .map(
            edge ->
                (edge.id() == null ? "" : edge.id() + ": ")
                    + edge.from()
                    + (edge.oneWay() ? " > " : " = ")
                    + edge.to()
                    + (Double.isFinite(edge.speed()) ? " @" + edge.speed() : ""))
        .toList();
  }

  static List<String> nodesIn(SiteImport site, String region) {
    Shape shape = site.mission().workspace().region(region);
    return nodes(site).keySet().stream()
        .filter(node -> shape.depth(nodes(site).get(node)) >= 0)
        .toList();
  }

  static void assertRefused(String text, String message) {
    assertThatThrownBy(() -> of(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  static void assertChoices(String text, Choice choice, String option, String... choices) {
    assertThatThrownBy(() -> of(text, choice))
        .isInstanceOfSatisfying(
            ChoiceNeeded.class,
            needed -> {
              assertThat(needed.option()).isEqualTo(option);
              assertThat(needed.choices()).containsExactly(choices);
            });
  }
}
