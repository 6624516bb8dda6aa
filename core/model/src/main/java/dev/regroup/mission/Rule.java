package dev.regroup.mission;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** An avoid rule: one robot, or one team, does not apply a skill in a region. */
@API(status = API.Status.INTERNAL)
public record Rule(
    String name, @Nullable String robot, @Nullable String team, String skill, String region) {

  public boolean binds(Robot candidate) {
    return candidate.name().equals(robot) || (team != null && candidate.skills().contains(team));
  }

  /** Whether the rule keeps robots out of the region, rather than from working there. */
  public boolean keepsOut() {
    return skill.equals(Robot.MOVE);
  }

  /** Whether it keeps this robot out of the region. */
  public boolean bars(Robot candidate) {
    return keepsOut() && binds(candidate);
  }
}
