package dev.regroup.reading;

public final class Problem {
  private Problem() {}

  public Place place() {
    throw null;
  }

  public String message() {
    throw null;
  }
}
