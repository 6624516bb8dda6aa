package dev.regroup.mavlink.driver;

/** Ends a manoeuvre. The message is a clause about the drone, for its operator. */
final class ManoeuvreException extends RuntimeException {
  private static final long serialVersionUID = 1;

  ManoeuvreException(String cause) {
    super(cause, null, false, false);
  }
}
