package dev.regroup.ltl;

import java.util.Set;

public final class BuchiAutomaton implements Specification {
  private BuchiAutomaton() {}

  public Set<String> atoms() {
    throw null;
  }
}
