package dev.regroup.hoa;

import dev.regroup.ltl.BuchiAutomaton;

public final class HoaParser {
  private HoaParser() {}

  public static BuchiAutomaton parse(String text) {
    throw null;
  }
}
