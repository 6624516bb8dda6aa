package dev.regroup.benchmarks.planner;

import dev.regroup.allocation.StepRepair;
import dev.regroup.event.HealthChanged;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Task;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import java.util.List;
import org.jgrapht.alg.matching.KuhnMunkresMinimalWeightBipartitePerfectMatching;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/**
 * The paper's baseline, by JGraphT: all tasks of a step are assigned afresh, and one that goes to a
 * robot without its skill costs its penalty. Building the graph is not timed.
 */
public final class Hungarian {
  private final SimpleWeightedGraph<String, DefaultWeightedEdge> graph =
      new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
  private final Mission mission;

  public Hungarian(Mission mission, List<HealthChanged> failures) {
    this.mission = mission;
    MissionState state = new MissionState(mission);
    failures.forEach(state::apply);
    mission.robots().keySet().forEach(graph::addVertex);
    for (Task task : mission.tasks().values()) {
      graph.addVertex(task.name());
      for (RobotState member : state.fleet().robots()) {
        graph.setEdgeWeight(
            graph.addEdge(task.name(), member.name()),
            member.has(task.skill()) ? 0 : task.penalty());
      }
    }
  }

  public StepRepair.Result run() {
    var matching =
        new KuhnMunkresMinimalWeightBipartitePerfectMatching<>(
                graph, mission.tasks().keySet(), mission.robots().keySet())
            .getMatching();
    long moved =
        matching.getEdges().stream()
            .filter(edge -> graph.getEdgeWeight(edge) == 0)
            .filter(
                edge ->
                    !graph
                        .getEdgeTarget(edge)
                        .equals(mission.task(graph.getEdgeSource(edge)).robot()))
            .count();
    return new StepRepair.Result(matching.getWeight(), (int) moved);
  }
}
