package dev.regroup.ltl;

public final class FormulaParser {
  public static final int MAX_DEPTH = 500;
  public static final int MAX_SIZE = 1000000;

  private FormulaParser() {}

  public static boolean isName(String name) {
    throw null;
  }

  public static Formula parse(String text) {
    throw null;
  }

  public static Formula parse(String text, FormulaParser.Names names) {
    throw null;
  }

  public interface Names {
    Formula resolve(String name, int offset);
  }
}
