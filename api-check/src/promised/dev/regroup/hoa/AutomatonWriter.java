package dev.regroup.hoa;

import dev.regroup.ltl.BuchiAutomaton;

public final class AutomatonWriter {
  private AutomatonWriter() {}

  public static String dot(BuchiAutomaton automaton, String name) {
    throw null;
  }

  public static String hoa(BuchiAutomaton automaton, String name) {
    throw null;
  }
}
