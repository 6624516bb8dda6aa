package dev.regroup.pricing;

import dev.regroup.compilation.CompiledMission;
import dev.regroup.matching.Staffing;
import dev.regroup.mission.Task;
import dev.regroup.state.Fleet;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** For each task, the robot that had it last, even if it has been waived since. */
public final class Holders {
  private final CompiledMission compiled;
  private final Fleet fleet;
  private int[] robots = {};

  public Holders(CompiledMission compiled, Fleet fleet) {
    this.compiled = compiled;
    this.fleet = fleet;
    declare(compiled.mission.tasks().values());
  }

  public Holders(Holders original, Fleet fleet) {
    compiled = original.compiled;
    this.fleet = fleet;
    robots = original.robots.clone();
  }

  /** Or {@link Staffing#NOBODY}. */
  int of(int task) {
    return robots[task];
  }

  public void declare(Collection<Task> tasks) {
    tasks.forEach(task -> put(task.name(), task.robot()));
  }

  public void put(String task, @Nullable String robot) {
    int atom = compiled.alphabet.number(task);
    if (atom >= robots.length) {
      robots = Arrays.copyOf(robots, 2 * atom + 1);
    }
    robots[atom] = robot == null ? Staffing.NOBODY : fleet.get(robot).index();
  }

  /** Those of the tasks that are not with the robot that they were declared with. */
  public Map<String, String> moved(Collection<Task> tasks) {
    Map<String, String> moved = new LinkedHashMap<>();
    for (Task task : tasks) {
      int robot = of(compiled.alphabet.number(task.name()));
      if (robot != Staffing.NOBODY && !fleet.get(robot).name().equals(task.robot())) {
        moved.put(task.name(), fleet.get(robot).name());
      }
    }
    return moved;
  }
}
