package dev.regroup.ltl;

public final class FormulaParser {
  private FormulaParser() {}

  public static Formula parse(String text) {
    throw null;
  }
}
