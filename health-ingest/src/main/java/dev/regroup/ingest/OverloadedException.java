package dev.regroup.ingest;

/** There is no room for a batch now. None of it was taken. */
public final class OverloadedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  OverloadedException(String message) {
    super(message, null, false, false);
  }
}
