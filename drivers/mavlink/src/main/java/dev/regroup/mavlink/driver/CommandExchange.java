package dev.regroup.mavlink.driver;

import java.util.function.BooleanSupplier;

/** Has a vehicle accept one command. */
final class CommandExchange implements Manoeuvre {
  /**
   * A repeated command may be refused because the first one worked, which takes a while to show.
   */
  private static final double SECONDS_TO_SHOW = 3;

  private final DroneState drone;
  private final CommandChannel.Request request;
  private final BooleanSupplier needless;
  private final Manoeuvre doubt;
  private String complaint = "";

  CommandExchange(DroneState drone, Command command) {
    this(drone, command, () -> false, NONE);
  }

  /** The command is not sent, or no longer, once the vehicle's state makes it needless. */
  CommandExchange(DroneState drone, Command command, BooleanSupplier needless) {
    this(drone, command, needless, Manoeuvre.pause(SECONDS_TO_SHOW));
  }

  private CommandExchange(
      DroneState drone, Command command, BooleanSupplier needless, Manoeuvre doubt) {
    this.drone = drone;
    this.needless = needless;
    this.doubt = doubt;
    request = drone.channel.submit(command);
  }

  @Override
  public boolean advance(double now) {
    if (request.accepted() || needless.getAsBoolean()) {
      request.withdraw();
      return true;
    } else if (request.failed()) {
      drone.status.complaint(now).ifPresent(text -> complaint = " (" + text + ")");
      if (doubt.advance(now)) {
        throw new ManoeuvreException(request.failure() + complaint);
      }
    }
    return false;
  }

  @Override
  public void breakOff() {
    request.withdraw();
  }
}
