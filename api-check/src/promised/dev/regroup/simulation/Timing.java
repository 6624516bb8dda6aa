package dev.regroup.simulation;

public final class Timing {
  private Timing() {}
}
