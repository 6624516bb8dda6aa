package dev.regroup.mavlink.driver;

import java.util.function.BooleanSupplier;

/** Has a vehicle accept one command. */
final class CommandExchange implements Manoeuvre {
  /**
   * A repeated command may be refused because the first one worked, which takes a while to show.
   */
  private static final double SECONDS_TO_SHOW = 3;

  /** The autopilot's reason for a refusal may come after it. */
  private static final double SECONDS_TO_EXPLAIN = 1;

  private final DroneState drone;
  private final CommandChannel.Request request;
  private final BooleanSupplier needless;
  private final double doubt;
  private final Manoeuvre doubting;

  CommandExchange(DroneState drone, Command command) {
    this(drone, command, () -> false, SECONDS_TO_EXPLAIN);
  }

  /** The command is not sent, or no longer, once the vehicle's state makes it needless. */
  CommandExchange(DroneState drone, Command command, BooleanSupplier needless) {
    this(drone, command, needless, SECONDS_TO_SHOW);
  }

  private CommandExchange(
      DroneState drone, Command command, BooleanSupplier needless, double doubt) {
    this.drone = drone;
    this.needless = needless;
    this.doubt = doubt;
    doubting = Manoeuvre.pause(doubt);
    request = drone.channel.submit(command);
  }

  @Override
  public boolean advance(double now) {
    if (request.accepted() || needless.getAsBoolean()) {
      request.withdraw();
      return true;
    } else if (request.failed() && doubting.advance(now)) {
      throw new ManoeuvreException(
          request.failure() + drone.notices.quoteRecent(now, doubt + SECONDS_TO_SHOW));
    }
    return false;
  }

  /** Whether the vehicle may have carried it out without saying so. */
  boolean inDoubt() {
    return request.inDoubt();
  }

  @Override
  public void breakOff() {
    request.withdraw();
  }
}
