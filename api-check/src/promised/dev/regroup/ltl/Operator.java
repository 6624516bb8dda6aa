package dev.regroup.ltl;

public enum Operator {
  NOT,
  NEXT,
  EVENTUALLY,
  ALWAYS,
  UNTIL,
  RELEASE,
  WEAK_UNTIL,
  AND,
  OR,
  IMPLIES,
  IFF;

  public String symbol() {
    throw null;
  }
}
