package dev.regroup.ltl;

import java.util.List;
import java.util.Set;

public sealed interface Formula extends Specification {
  default Set<String> atoms() {
    throw null;
  }

  static Formula of(Operator operator, Formula... operands) {
    throw null;
  }

  default List<Formula> operands() {
    throw null;
  }

  default boolean uses(Operator wanted) {
    throw null;
  }

  public record Atom(String name) implements Formula {}

  public record Compound(Operator operator, List<Formula> operands) implements Formula {}

  public record Constant(boolean value) implements Formula {}
}
