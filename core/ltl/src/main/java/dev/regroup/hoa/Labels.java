package dev.regroup.hoa;

import dev.regroup.ltl.Formula;
import dev.regroup.ltl.FormulaParser;
import dev.regroup.ltl.Operator;
import dev.regroup.ltl.SyntaxException;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses the guards of one automaton, within a budget that aliases cannot get round. */
final class Labels {
  private static final int DEEPEST = 100;

  private record Label(Formula guard, long size, int depth) {}

  private final Tokens tokens;
  private final List<Formula> propositions = new ArrayList<>();
  private final Map<String, Label> aliases = new HashMap<>();
  private long size;
  private int deepest;

  Labels(Tokens tokens) {
    this.tokens = tokens;
  }

  List<Formula> propositions() {
    return propositions;
  }

  /** Reads what follows {@code Alias:}. */
  void alias() {
    int offset = tokens.offset();
    String name = tokens.take(Tokens.Kind.WORD, "an alias such as @a");
    if (!name.startsWith("@") || aliases.put(name, label()) != null) {
      throw new SyntaxException(offset, "an alias needs a new name that starts with @");
    }
  }

  /** Reads a guard in brackets, if one comes next. Each use of the result counts to the budget. */
  @Nullable Supplier<Formula> bracketed() {
    if (!tokens.accept("[")) {
      return null;
    }
    long before = size;
    Label label = label();
    tokens.expect("]");
    size = before;
    return () -> {
      spend(label.size());
      return label.guard();
    };
  }

  /** The guard of a state's edge that has none: the bits of its position are the propositions. */
  Formula implicit(int position) {
    spend(propositions.size() + 1L);
    List<Formula> literals = new ArrayList<>();
    for (int bit = 0; bit < propositions.size(); bit++) {
      Formula atom = propositions.get(bit);
      literals.add(
          bit < Integer.SIZE && (position >> bit & 1) == 1 ? atom : Formula.of(Operator.NOT, atom));
    }
    return literals.isEmpty() ? new Formula.Constant(true) : joined(Operator.AND, literals);
  }

  /** The symbols of all guards so far. */
  long size() {
    return size;
  }

  private Label label() {
    long before = size;
    deepest = 0;
    Formula guard = chain(Operator.OR, 0);
    return new Label(guard, size - before, deepest);
  }

  private Formula chain(Operator operator, int depth) {
    List<Formula> operands = new ArrayList<>();
    do {
      operands.add(operator == Operator.OR ? chain(Operator.AND, depth) : literal(depth + 1));
    } while (tokens.accept(operator.symbol()));
    return joined(operator, operands);
  }

  private Formula literal(int depth) {
    reach(depth);
    spend(1);
    if (tokens.accept("!")) {
      return Formula.of(Operator.NOT, literal(depth + 1));
    } else if (tokens.accept("(")) {
      Formula inner = chain(Operator.OR, depth);
      tokens.expect(")");
      return inner;
    } else if (tokens.is("t") || tokens.is("f")) {
      return new Formula.Constant(tokens.take(Tokens.Kind.WORD, "t or f").equals("t"));
    } else if (tokens.kind() != Tokens.Kind.WORD) {
      return propositions.get(tokens.number("a proposition's number", propositions.size()));
    }
    int offset = tokens.offset();
    String name = tokens.take(Tokens.Kind.WORD, "an alias");
    Label alias = aliases.get(name);
    if (alias == null) {
      throw new SyntaxException(
          offset, PlainText.quoted(name) + " is not an alias declared before");
    }
    reach(depth + alias.depth());
    spend(alias.size());
    return alias.guard();
  }

  private void reach(int depth) {
    deepest = Math.max(deepest, depth);
    if (depth > DEEPEST) {
      throw tokens.error("the guard nests more than " + DEEPEST + " levels deep");
    }
  }

  private void spend(long symbols) {
    size += symbols;
    if (size > FormulaParser.MAX_SIZE) {
      throw tokens.error("the guards have more than " + FormulaParser.MAX_SIZE + " symbols in all");
    }
  }

  private static Formula joined(Operator operator, List<Formula> operands) {
    return operands.size() == 1 ? operands.get(0) : new Formula.Compound(operator, operands);
  }
}
