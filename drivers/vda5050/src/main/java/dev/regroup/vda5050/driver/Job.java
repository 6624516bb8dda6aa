package dev.regroup.vda5050.driver;

import dev.regroup.event.CommandReported;
import dev.regroup.vda5050.protocol.VehicleState;

/** One command, as it is carried out. */
interface Job {
  /** What has come of it. {@code detail} says why it failed, or what it is waiting for. */
  record Result(CommandReported.Outcome outcome, String detail) {
    static final Result UNDER_WAY = new Result(CommandReported.Outcome.ACCEPTED, "");
    static final Result DONE = new Result(CommandReported.Outcome.DONE, "");

    static Result failed(String why) {
      return new Result(CommandReported.Outcome.FAILED, why);
    }
  }

  /** Sends what the vehicle's latest state calls for. */
  Result advance(VehicleState state, double now);
}
