package dev.regroup.event;

import java.util.List;

public final class Reassignment implements MissionEvent {
  private Reassignment() {}

  public double time() {
    throw null;
  }

  public List<HandOver> handOvers() {
    throw null;
  }
}
