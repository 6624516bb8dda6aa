package dev.regroup.mission;

public final class UnplannableException extends RuntimeException {
  private UnplannableException() {}
}
