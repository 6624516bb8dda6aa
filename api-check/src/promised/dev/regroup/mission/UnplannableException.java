package dev.regroup.mission;

public final class UnplannableException extends RuntimeException {
  public UnplannableException(String message) {}
}
