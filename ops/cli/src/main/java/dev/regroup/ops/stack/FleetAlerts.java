package dev.regroup.ops.stack;

import dev.regroup.gateway.Drivers;
import java.io.PrintWriter;

/** Prints what fleets have to tell the operator. */
final class FleetAlerts implements Drivers.Listener {
  private final PrintWriter err;
  private volatile boolean anyLeftUnsafe;

  FleetAlerts(PrintWriter err) {
    this.err = err;
  }

  @Override
  public void warn(String mission, String warning) {
    err.println("warning: " + warning);
  }

  @Override
  public void leftUnsafe(String mission, String danger) {
    anyLeftUnsafe = true;
    err.println("error: the mission is over, but " + danger);
  }

  boolean anyLeftUnsafe() {
    return anyLeftUnsafe;
  }
}
