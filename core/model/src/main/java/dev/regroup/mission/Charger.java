package dev.regroup.mission;

import java.util.Optional;
import org.apiguardian.api.API;

/** A region that charges one robot at a time. */
@API(status = API.Status.INTERNAL)
public record Charger(String region) implements Chore {
  /** The skill in the command for a stay. No robot has to declare it. */
  public static final String SKILL = "charge";

  private static final String STAY = "charge at ";

  /** The charger that a stay of this name is at, unless it is the name of a task. */
  public static Optional<Charger> named(String name) {
    return name.startsWith(STAY)
        ? Optional.of(new Charger(name.substring(STAY.length())))
        : Optional.empty();
  }

  @Override
  public String name() {
    return STAY + region;
  }

  /** It is for any robot that can move, and takes as long as its battery needs. */
  @Override
  public Task taskIn(Mission mission) {
    return new Task(name(), Robot.MOVE, region, null, Task.REQUIRED, 1, null);
  }

  @Override
  public boolean isKnownTo(Mission mission) {
    return mission.workspace().chargers().contains(region);
  }
}
