package dev.regroup.reading;

import java.util.List;

public final class InvalidInputException extends RuntimeException {
  private InvalidInputException() {}

  public List<Problem> problems() {
    throw null;
  }
}
