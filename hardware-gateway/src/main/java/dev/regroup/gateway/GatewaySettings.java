package dev.regroup.gateway;

/**
 * How much the gateway puts up with.
 *
 * @param resendAfter seconds after which an unacknowledged command is sent again
 * @param attempts how often it is sent before its robot counts as lost
 * @param tolerance metres by which a robot may miss its place
 * @param patience seconds for which a robot may make no progress with a command
 * @param partHours of the mission's time, after which a history begins a new part
 */
record GatewaySettings(
    double resendAfter, int attempts, double tolerance, double patience, double partHours) {
  GatewaySettings {
    if (!(resendAfter > 0 && patience > 0 && partHours > 0 && attempts >= 1 && tolerance >= 0)) {
      throw new IllegalArgumentException(
          "resend-after, patience and part-hours must be above 0, attempts at least 1, and tolerance at least 0");
    }
  }
}
