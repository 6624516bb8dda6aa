package dev.regroup.mavlink.driver;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Waits until a drone stands still where its setpoints end. Only its own position says that. */
final class Arrival implements Manoeuvre {
  private static final double SECONDS_WITHOUT_PROGRESS = 15;
  private static final double PROGRESS = 0.1;

  private final DroneState drone;
  private final @Nullable Spot goal;
  private double left = Double.POSITIVE_INFINITY;
  private double along;
  private double progressAt = Double.NaN;

  /** Without a goal, any place will do. */
  Arrival(DroneState drone, @Nullable Spot goal) {
    this.drone = drone;
    this.goal = goal;
  }

  @Override
  public boolean advance(double now) {
    if (drone.guidance.holding().isPresent()
        && drone.located(now)
        && drone.isStill()
        && isThere()) {
      return true;
    }
    double distance = drone.spot().distanceTo(Objects.requireNonNullElse(goal, drone.level()));
    double enough = Math.min(PROGRESS, drone.robot.speed());
    if (distance < left - enough || drone.guidance.along() > along + enough) {
      left = distance;
      along = drone.guidance.along();
      progressAt = now;
    }
    Optional<String> blocker = drone.guidance.blocker();
    if (now - progressAt
        > (blocker.isPresent() ? Airspace.SECONDS_FOR_THE_WAY : SECONDS_WITHOUT_PROGRESS)) {
      throw new ManoeuvreException(
          blocker.map(name -> name + " stays in its way").orElseGet(() -> whyStuck(now)));
    }
    return false;
  }

  private boolean isThere() {
    Spot spot = drone.spot();
    return goal == null
        || (drone.status.airborne()
            && spot.at().distanceTo(goal.at()) <= drone.area.arrival()
            && Math.abs(spot.height() - goal.height()) <= drone.area.band());
  }

  private String whyStuck(double now) {
    if (!drone.located(now)) {
      return drone.whyNotLocated();
    }
    return drone.whyNotFollowing() + drone.notices.quoteRecent(now, SECONDS_WITHOUT_PROGRESS);
  }
}
