package dev.regroup.fleet;

import dev.regroup.avro.HealthReport;
import dev.regroup.avro.Telemetry;
import dev.regroup.schemas.driver.Uplink;
import java.util.ArrayList;
import java.util.List;

/** One robot's transmitter. What matters is kept while it is off, and sent once it is on. */
final class Radio {
  private final Uplink uplink;
  private final List<Runnable> unsent = new ArrayList<>();
  private boolean on;

  Radio(Uplink uplink) {
    this.uplink = uplink;
  }

  boolean isOn() {
    return on;
  }

  void turn(boolean working) {
    on = working;
    if (on) {
      unsent.forEach(Runnable::run);
      unsent.clear();
    }
  }

  void send(Telemetry report) {
    send(() -> uplink.telemetry(report));
  }

  void send(HealthReport report) {
    send(() -> uplink.health(report));
  }

  private void send(Runnable transmission) {
    unsent.add(transmission);
    turn(on);
  }
}
