package dev.regroup.mavlink.driver;

import dev.regroup.health.Thresholds;
import dev.regroup.mission.Charger;
import dev.regroup.state.MissionState;
import dev.regroup.text.PlainText;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a drone with a low battery from flying, except on to a charger. The plan may count on the
 * last of a charge, which only a robot on the ground can afford.
 */
final class BatteryGuard {
  private final DroneState drone;
  private @Nullable String spent;

  BatteryGuard(DroneState drone) {
    this.drone = drone;
  }

  boolean low() {
    Double level = drone.status.battery();
    return level != null && level < drone.area.lowBattery();
  }

  /** Whether it is unfit for anything until it has been charged. */
  boolean spent() {
    return spent != null;
  }

  /** Ask only when it is wanted in the air: a drone that is refused is spent. */
  Optional<String> objectionToTakeOff() {
    if (low()) {
      giveUp();
    }
    return Optional.ofNullable(spent);
  }

  void statusCame() {
    Double level = drone.status.battery();
    if (level != null && level >= Thresholds.recharged(drone.area.lowBattery())) {
      spent = null;
    } else if (low() && drone.status.airborne() && !mayYetCharge()) {
      giveUp();
    }
  }

  private boolean mayYetCharge() {
    MissionState state = drone.area.state();
    String name = drone.robot.name();
    boolean planned =
        state.agenda().steps().stream()
            .anyMatch(step -> step.charges() && step.assigned().containsValue(name));
    boolean possible =
        state.mission().workspace().chargers().stream()
            .anyMatch(charger -> !state.failures().bar(new Charger(charger).name(), name));
    boolean soughtInVain = state.batteries().low().contains(name) && !state.awaitsRevision();
    return planned || (possible && !soughtInVain);
  }

  private void giveUp() {
    if (spent == null) {
      spent = "its battery is below " + PlainText.number(100 * drone.area.lowBattery(), 0) + "%";
      drone.notices.warn("is grounded: " + spent, drone.heardAt());
    }
  }
}
