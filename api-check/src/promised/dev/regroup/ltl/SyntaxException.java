package dev.regroup.ltl;

public final class SyntaxException extends RuntimeException {
  public SyntaxException(int offset, String message) {}

  public int offset() {
    throw null;
  }
}
