package dev.regroup.mavlink.simulation;

import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Battery;
import dev.regroup.simulation.RobotFaults;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A battery that lasts for its declared range, and fills on the ground at a charger. */
final class SimulatedBattery {
  private final Battery battery;
  private final List<Shape> chargers;
  private final double tolerance;
  private final PointMass body;
  private Point at;
  private double level;

  SimulatedBattery(
      @Nullable Battery declared,
      double level,
      List<Shape> chargers,
      double tolerance,
      PointMass body) {
    battery = Objects.requireNonNullElse(declared, Battery.UNDECLARED);
    this.level = level;
    this.chargers = chargers;
    this.tolerance = tolerance;
    this.body = body;
    at = body.at();
  }

  double levelAfter(double seconds, RobotFaults faults) {
    level = faults.takeCharge().orElse(level);

    boolean docked =
        body.height() == 0
            && chargers.stream().anyMatch(charger -> charger.depth(at) >= -tolerance);
    level += docked ? seconds / battery.chargeTime() : -at.distanceTo(body.at()) / battery.range();
    level = Math.max(0, Math.min(1, level));
    at = body.at();
    return level;
  }
}
