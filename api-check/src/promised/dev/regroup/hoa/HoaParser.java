package dev.regroup.hoa;

import dev.regroup.ltl.BuchiAutomaton;
import dev.regroup.ltl.FormulaParser;

public final class HoaParser {
  private HoaParser() {}

  public static BuchiAutomaton parse(String text) {
    throw null;
  }

  public static BuchiAutomaton parse(String text, FormulaParser.Names names) {
    throw null;
  }
}
