package dev.regroup.state;

import dev.regroup.event.Jammed;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Mission;
import dev.regroup.mission.UnplannableException;
import dev.regroup.routing.Mask;
import dev.regroup.routing.Router;
import dev.regroup.routing.Site;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The site under the masks of one state. The planner and traffic both ask here. */
public final class Floors {
  private final Site site;
  private final MissionState state;
  private final Map<Double, Router> byRadius = new HashMap<>();
  private @Nullable Rulebook rulebook;
  private Map<String, Shape> barrable = Map.of();
  private List<Polygon> closed = List.of();
  private List<Circle> standing = List.of();
  private List<Jammed> jams = List.of();

  Floors(Site site, MissionState state) {
    this.site = site;
    this.state = state;
  }

  public Site site() {
    return site;
  }

  /**
   * For a robot of this radius, round closed areas and the bodies that cannot move.
   *
   * @throws UnplannableException if the floor is too intricate
   */
  public Router of(double radius) {
    catchUp();
    return byRadius.computeIfAbsent(
        radius,
        unused ->
            under(
                new Mask(
                    radius,
                    state.closures().outlines(radius),
                    Stream.concat(
                            standing.stream(), jams.stream().flatMap(jam -> jam.ground().stream()))
                        .toList(),
                    barrable)));
  }

  /** The same with only the obstacles in the way. */
  public Router cleared(double radius) {
    catchUp();
    return under(new Mask(radius, List.of(), List.of(), barrable));
  }

  private Router under(Mask mask) {
    try {
      return site.under(mask);
    } catch (Router.OverBudget tooHard) {
      throw new UnplannableException(String.valueOf(tooHard.getMessage()));
    }
  }

  private void catchUp() {
    if (!state.rulebook().equals(rulebook)) {
      rulebook = state.rulebook();
      Map<String, Shape> regions = new LinkedHashMap<>();
      Mission mission = state.mission();
      mission
          .rules()
          .values()
          .forEach(rule -> regions.put(rule.region(), mission.workspace().region(rule.region())));
      barrable = regions;
      byRadius.clear();
    }
    if (!closed.equals(state.closures().areas())
        || !standing.equals(state.fleet().standingDiscs())
        || !jams.equals(state.jams().all())) {
      jams = List.copyOf(state.jams().all());
      byRadius.clear();
    }
    closed = state.closures().areas();
    standing = state.fleet().standingDiscs();
  }
}
