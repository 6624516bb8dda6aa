package dev.regroup.ltl;

/** Text that is not a formula or an automaton. */
public final class SyntaxException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int offset;

  public SyntaxException(int offset, String message) {
    super(message);
    this.offset = offset;
  }

  /** The index of the first character at fault. */
  public int offset() {
    return offset;
  }
}
