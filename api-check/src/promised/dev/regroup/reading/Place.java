package dev.regroup.reading;

public final class Place {
  private Place() {}

  public String file() {
    throw null;
  }

  public int line() {
    throw null;
  }

  public int column() {
    throw null;
  }
}
