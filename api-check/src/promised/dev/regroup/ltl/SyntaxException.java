package dev.regroup.ltl;

public final class SyntaxException extends RuntimeException {
  private SyntaxException() {}

  public int offset() {
    throw null;
  }
}
