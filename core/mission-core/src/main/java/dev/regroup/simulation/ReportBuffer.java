package dev.regroup.simulation;

import dev.regroup.driver.SkillReport;
import dev.regroup.driver.StatusReport;
import dev.regroup.driver.Uplink;
import java.util.ArrayList;
import java.util.List;

/** One robot's transmitter. What matters is kept while it is off, and sent once it is on. */
final class ReportBuffer {
  private final Uplink uplink;
  private final List<Runnable> unsent = new ArrayList<>();
  private boolean on;

  ReportBuffer(Uplink uplink) {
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

  void send(StatusReport report) {
    send(() -> uplink.status(report));
  }

  void send(SkillReport report) {
    send(() -> uplink.skills(report));
  }

  private void send(Runnable transmission) {
    unsent.add(transmission);
    turn(on);
  }
}
