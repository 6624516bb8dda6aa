package dev.regroup.ltl;

import java.util.List;
import java.util.Set;

public final class Evaluator {
  private Evaluator() {}

  public static boolean holds(
      Specification specification, List<Set<String>> prefix, List<Set<String>> loop) {
    throw null;
  }
}
