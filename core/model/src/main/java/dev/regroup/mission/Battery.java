package dev.regroup.mission;

import org.apiguardian.api.API;

/**
 * A robot's battery.
 *
 * @param range the metres that a full charge may be planned for
 * @param chargeTime the seconds from empty to full
 * @param level the share at the start
 */
@API(status = API.Status.INTERNAL)
public record Battery(double range, double chargeTime, double level) {
  /** Of a robot that declares none. Only its telemetry can send it to a charger. */
  public static final Battery UNDECLARED = new Battery(Double.POSITIVE_INFINITY, 60, 1);
}
