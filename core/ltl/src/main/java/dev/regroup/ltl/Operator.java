package dev.regroup.ltl;

import org.apiguardian.api.API;

/** The operators of LTL. */
@API(status = API.Status.INTERNAL)
public enum Operator {
  NOT("!"),
  NEXT("X"),
  EVENTUALLY("F"),
  ALWAYS("G"),
  UNTIL("U"),
  RELEASE("R"),
  WEAK_UNTIL("W"),
  AND("&"),
  OR("|"),
  IMPLIES("->"),
  IFF("<->");

  private final String symbol;

  Operator(String symbol) {
    this.symbol = symbol;
  }

  public String symbol() {
    return symbol;
  }
}
