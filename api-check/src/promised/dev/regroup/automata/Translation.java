package dev.regroup.automata;

import dev.regroup.ltl.BuchiAutomaton;
import dev.regroup.ltl.Formula;

public final class Translation {
  private Translation() {}

  public static BuchiAutomaton toBuchi(Formula formula) {
    throw null;
  }
}
