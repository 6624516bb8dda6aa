package dev.regroup.ltl;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/** An LTL formula with its definitions expanded. {@code toString} gives text that parses back. */
public sealed interface Formula extends Specification {

  /** {@code true} or {@code false}. */
  record Constant(boolean value) implements Formula {
    @Override
    public String toString() {
      return String.valueOf(value);
    }
  }

  /** A task or a rule. */
  record Atom(String name) implements Formula {
    @Override
    public String toString() {
      return name;
    }
  }

  /** An operator with its operands: two or more for AND and OR, else one or two. */
  record Compound(Operator operator, List<Formula> operands) implements Formula {
    public Compound {
      operands = List.copyOf(operands);
    }

    @Override
    public String toString() {
      if (operands.size() == 1) {
        String gap = operator == Operator.NOT ? "" : " ";
        return operator.symbol() + gap + bracketed(operands.get(0));
      }
      return operands.stream()
          .map(Compound::bracketed)
          .collect(Collectors.joining(" " + operator.symbol() + " "));
    }

    private static String bracketed(Formula operand) {
      return operand.operands().size() > 1 ? "(" + operand + ")" : operand.toString();
    }
  }

  static Formula of(Operator operator, Formula... operands) {
    return new Compound(operator, List.of(operands));
  }

  /** The conjunction, which is {@code true} if it has no parts. */
  @API(status = API.Status.INTERNAL)
  static Formula allOf(List<Formula> parts) {
    return parts.size() > 1
        ? new Compound(Operator.AND, parts)
        : parts.isEmpty() ? new Constant(true) : parts.get(0);
  }

  default List<Formula> operands() {
    return List.of();
  }

  @Override
  default Set<String> atoms() {
    Set<String> atoms = new LinkedHashSet<>();
    collectAtoms(this, atoms);
    return atoms;
  }

  default boolean uses(Operator wanted) {
    if (this instanceof Compound compound && compound.operator() == wanted) {
      return true;
    }
    for (Formula operand : operands()) {
      if (operand.uses(wanted)) {
        return true;
      }
    }
    return false;
  }

  private static void collectAtoms(Formula formula, Set<String> atoms) {
    if (formula instanceof Atom atom) {
      atoms.add(atom.name());
    }
    for (Formula operand : formula.operands()) {
      collectAtoms(operand, atoms);
    }
  }
}
