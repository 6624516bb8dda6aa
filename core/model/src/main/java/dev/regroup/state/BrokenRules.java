package dev.regroup.state;

import dev.regroup.event.RuleBroken;
import dev.regroup.event.StepFinished;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Rule;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The rules that have not held, whether they were in force or not. */
public final class BrokenRules {
  /** A robot counts as inside a region once it is this deep in it. */
  public static final double INSIDE = 5e-4;

  record Saved(Set<String> inLeg, Set<String> ever, Map<String, String> breaches) {}

  private final Mission mission;
  private final Set<String> inLeg = new LinkedHashSet<>();
  private final Set<String> ever = new LinkedHashSet<>();
  private final Map<String, String> breaches = new TreeMap<>();

  BrokenRules(Mission mission) {
    this.mission = mission;
  }

  /** At some time since the last step. */
  public Set<String> inLeg() {
    return Collections.unmodifiableSet(inLeg);
  }

  /** At some time since the mission's start. */
  public Set<String> ever() {
    return Collections.unmodifiableSet(ever);
  }

  /** Those that were broken since the last step while they were in force, each with its robot. */
  public Map<String, String> breaches() {
    return Collections.unmodifiableMap(breaches);
  }

  /** Adds the rules whose regions robots start in. */
  void start(Rulebook rulebook) {
    for (Robot robot : mission.robots().values()) {
      for (Rule rule : rulebook.binding(robot)) {
        if (rule.keepsOut()
            && robot.speed() > 0
            && mission.workspace().region(rule.region()).depth(robot.at()) > INSIDE) {
          add(rule.name());
        }
      }
    }
  }

  void apply(RuleBroken breach) {
    add(breach.rule());
    if (breach.inForce()) {
      breaches.putIfAbsent(breach.rule(), breach.robot());
    }
  }

  void excuse(List<String> rules) {
    rules.forEach(inLeg::remove);
    rules.forEach(ever::remove);
    rules.forEach(breaches::remove);
  }

  private void add(String rule) {
    inLeg.add(rule);
    ever.add(rule);
  }

  /** Work ends with its step, but a robot that is inside stays inside for a while. */
  void endLeg(StepFinished step) {
    ever.addAll(step.broken());
    inLeg.clear();
    breaches.clear();
    for (String name : step.broken()) {
      Rule rule = mission.rules().get(name);
      if (rule != null && rule.keepsOut()) {
        inLeg.add(name);
      }
    }
  }

  Saved save() {
    return new Saved(inLeg, ever, breaches);
  }

  void load(Saved saved) {
    inLeg.clear();
    ever.clear();
    inLeg.addAll(saved.inLeg());
    ever.addAll(saved.ever());
    breaches.putAll(saved.breaches());
  }
}
