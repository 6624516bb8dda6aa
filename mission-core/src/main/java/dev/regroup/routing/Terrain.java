package dev.regroup.routing;

import dev.regroup.geometry.Shape;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Workspace;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** A workspace's floors and sites, each worked out once. Not thread-safe. */
public final class Terrain {
  private final Workspace workspace;
  private final Map<Set<String>, Floor> floors = new HashMap<>();
  private final Floor open;

  public Terrain(Workspace workspace) {
    this.workspace = workspace;
    open = new Floor(workspace, Outlines.clearOfObstacles(workspace), List.of());
  }

  /** The floor for a robot that must keep out of these regions. */
  public Floor floor(Collection<String> keptOutOf) {
    if (keptOutOf.isEmpty()) {
      return open;
    }
    return floors.computeIfAbsent(
        new TreeSet<>(keptOutOf),
        names -> {
          List<Shape> regions = names.stream().map(workspace::region).toList();
          return new Floor(workspace, Outlines.without(open.space(), regions), regions);
        });
  }

  /** The floor for a robot that must stay outside the regions of these rules. */
  public Floor outside(Collection<Rule> rules) {
    return rules.isEmpty() ? open : floor(rules.stream().map(Rule::region).toList());
  }
}
