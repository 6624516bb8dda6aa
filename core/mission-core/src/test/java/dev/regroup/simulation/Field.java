package dev.regroup.simulation;

import dev.regroup.allocation.Strategy;
import dev.regroup.mission.Mission;
import dev.regroup.reading.MissionReader;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Two robots and three tasks in an open field, to be varied by each test. */
public final class Field {
  private final Map<String, String> robots = new LinkedHashMap<>();
  private final Map<String, String> tasks = new LinkedHashMap<>();
  private final StringBuilder rest = new StringBuilder();
  private final List<String> faults = new ArrayList<>();
  private final List<String> regions =
      new ArrayList<>(List.of("base: {center: [20, 5], radius: 2}"));
  private String obstacles = "{}";

  public Field(String formula) {
    rest.append("formula: '").append(formula).append("'\n");
    robot("r1", "at: [20, 5], speed: 8, skills: [lift, scan]");
    robot("r2", "at: [50, 5], speed: 8, skills: [scan]");
    task("a", "skill: lift, region: west, robot: r1, penalty: 50");
    task("b", "skill: scan, region: middle, robot: r2, penalty: 10");
    task("c", "skill: scan, region: east, robot: r2, penalty: 20");
  }

  public Field robot(String name, String fields) {
    robots.put(name, name + ": {" + fields + "}");
    return this;
  }

  public Field task(String name, String fields) {
    tasks.put(name, name + ": {" + fields + "}");
    return this;
  }

  public Field obstacles(String yaml) {
    obstacles = yaml;
    return this;
  }

  public Field avoid(String yaml) {
    rest.append("avoid: {").append(yaml).append("}\n");
    return this;
  }

  public Field regions(String... yaml) {
    regions.addAll(List.of(yaml));
    return this;
  }

  public Field with(String line) {
    rest.append(line).append("\n");
    return this;
  }

  public Field fault(String fields) {
    faults.add("{" + fields + "}");
    return this;
  }

  public Mission mission() {
    String yaml =
        """
        id: field
        workspace:
          bounds: [0, 0, 100, 100]
          obstacles: %s
          regions:
            west: {center: [20, 90], radius: 2}
            middle: {center: [50, 90], radius: 2}
            east: {center: [80, 90], radius: 2}
            door: {center: [50, 50], radius: 6}
            %s
        robots: {%s}
        tasks: {%s}
        faults: %s
        """
            .formatted(
                obstacles,
                String.join("\n    ", regions),
                String.join(", ", robots.values()),
                String.join(", ", tasks.values()),
                faults);
    return MissionReader.read("field.yaml", yaml + rest).mission();
  }

  /** The trace, which must be a valid one. */
  public Trace fly() {
    Mission mission = mission();
    Trace trace = TraceBuilder.of(mission, Simulation.run(mission, Strategy.LOCAL, timing -> {}));
    new TraceOracle(mission, trace).assertValid();
    return trace;
  }
}
