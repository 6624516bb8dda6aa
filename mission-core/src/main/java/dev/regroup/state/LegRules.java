package dev.regroup.state;

import dev.regroup.event.MissionEvent;
import dev.regroup.event.RuleBroken;
import dev.regroup.event.StepFinished;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Rule;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;

/** The rules that have not held throughout the current leg. */
public final class LegRules {
  /** A robot counts as inside a region once it is this deep in it. */
  public static final double INSIDE = 5e-4;

  private final Mission mission;
  private final Set<String> broken = new LinkedHashSet<>();

  /** Starts with the rules whose regions robots stand in. */
  public LegRules(Mission mission, Rulebook rulebook) {
    this.mission = mission;
    for (Robot robot : mission.robots().values()) {
      for (Rule rule : rulebook.binding(robot)) {
        if (rule.keepsOut()
            && robot.speed() > 0
            && mission.workspace().region(rule.region()).depth(robot.at()) > INSIDE) {
          broken.add(rule.name());
        }
      }
    }
  }

  public LegRules(LegRules original) {
    mission = original.mission;
    broken.addAll(original.broken);
  }

  public void apply(MissionEvent event) {
    if (event instanceof RuleBroken breach) {
      broken.add(breach.rule());
    } else if (event instanceof StepFinished step) {
      // Work ends with its step, but a robot that is inside stays inside for a while.
      broken.clear();
      step.broken().stream().filter(rule -> mission.rule(rule).keepsOut()).forEach(broken::add);
    }
  }

  public Set<String> broken() {
    return Collections.unmodifiableSet(broken);
  }
}
