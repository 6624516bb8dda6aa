package dev.regroup.mission;

import java.util.Optional;
import org.apiguardian.api.API;

/** A place where a robot waits for work. */
@API(status = API.Status.INTERNAL)
public record Parking(String region) implements Chore {
  private static final String PARK = "park at ";

  static Optional<Parking> named(String name) {
    return name.startsWith(PARK)
        ? Optional.of(new Parking(name.substring(PARK.length())))
        : Optional.empty();
  }

  @Override
  public String name() {
    return PARK + region;
  }

  /** It is over as soon as the robot is there. */
  @Override
  public Task taskIn(Mission mission) {
    return new Task(name(), Robot.MOVE, region, null, Task.REQUIRED, 0, null);
  }

  @Override
  public boolean isKnownTo(Mission mission) {
    return mission.workspace().parking().containsKey(region);
  }
}
