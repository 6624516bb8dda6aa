package dev.regroup.schemas;

/** A record is not what its topic holds. Reading it again will not help. */
public final class UndecodableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UndecodableException(String message) {
    super(message);
  }

  public UndecodableException(String message, Throwable cause) {
    super(message, cause);
  }
}
