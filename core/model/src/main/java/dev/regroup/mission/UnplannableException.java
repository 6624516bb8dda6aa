package dev.regroup.mission;

/** The formula can never be satisfied, or is too hard to plan. The message names the part. */
public final class UnplannableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UnplannableException(String message) {
    super(message);
  }
}
