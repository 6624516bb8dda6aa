package dev.regroup.ltl;

import static java.util.Objects.requireNonNull;

import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Parses LTL. Tightest first: {@code ! X F G}; {@code U R W M}, to the right; {@code &}; {@code |};
 * {@code -> <->}, to the right. Spin's spellings and the mathematical symbols mean the same.
 */
public final class FormulaParser {
  /**
   * How deep operators and brackets may nest; a sequence takes three levels for each step. Code
   * that walks a formula may recurse, so past 500 levels a thread needs a stack of 64 MiB.
   */
  public static final int MAX_DEPTH = 10_000;

  /** How many names and operators a formula may have. */
  public static final int MAX_SIZE = 1_000_000;

  /** Gives each name in a formula its meaning. */
  public interface Names {
    /** The formula for the name that starts at the offset. */
    Formula resolve(String name, int offset);
  }

  private static final int LOOSEST = 1;
  private static final int UNARY = 5;
  private static final String STRONG_RELEASE = "M";

  /** A spelling comes before those that it starts with. */
  private static final Map<String, Operator> SPELLINGS = new LinkedHashMap<>();

  static {
    spell(Operator.AND, "&&", "&", "∧");
    spell(Operator.EVENTUALLY, "F", "<>", "◇", "◊", "⋄", "♢");
    spell(Operator.OR, "||", "|", "∨");
    spell(Operator.NOT, "!", "¬");
    spell(Operator.ALWAYS, "G", "[]", "□", "◻", "☐");
    spell(Operator.NEXT, "X", "○", "◯");
    spell(Operator.UNTIL, "U");
    spell(Operator.RELEASE, "R", "V");
    spell(Operator.WEAK_UNTIL, "W", STRONG_RELEASE);
    spell(Operator.IMPLIES, "->", "→", "⇒");
    spell(Operator.IFF, "<->", "↔", "⇔");
  }

  private final String text;
  private final Names names;
  private int at;
  private int size;

  private FormulaParser(String text, Names names) {
    this.text = text;
    this.names = names;
  }

  /**
   * Parses a formula in which every name is an atom.
   *
   * @throws SyntaxException at the first fault
   */
  public static Formula parse(String text) {
    return parse(text, (name, offset) -> new Formula.Atom(name));
  }

  /**
   * Parses a formula, asking for the meaning of its names from left to right.
   *
   * @throws SyntaxException at the first fault
   */
  public static Formula parse(String text, Names names) {
    FormulaParser parser = new FormulaParser(text, names);
    Formula formula;
    try {
      formula = parser.binary(LOOSEST, 0);
    } catch (StackOverflowError e) {
      throw new SyntaxException(
          parser.at,
          "the formula nests more than this thread's stack allows; start Java with -Xss64m");
    }
    if (parser.at < text.length()) {
      throw text.charAt(parser.at) == ')'
          ? new SyntaxException(parser.at, "this ')' closes nothing")
          : parser.expected("an operator such as & or U");
    }
    return formula;
  }

  /** Whether a formula can mention this name. */
  public static boolean isName(String name) {
    return !name.isEmpty()
        && startsName(name.codePointAt(0))
        && endOfWord(name, 0) == name.length()
        && !name.equals("true")
        && !name.equals("false");
  }

  private Formula binary(int loosest, int depth) {
    Formula left = unary(depth);
    for (Operator operator = peek(); operator != null; operator = peek()) {
      int binding = bindingOf(operator);
      if (binding < loosest || binding == UNARY) {
        break;
      }
      List<Formula> operands = new ArrayList<>(List.of(left));
      boolean strong = STRONG_RELEASE.equals(spellingAhead());
      boolean chains = operator == Operator.AND || operator == Operator.OR;
      do {
        skipOperator();
        operands.add(binary(chains ? binding + 1 : binding, depth + 1));
      } while (chains && peek() == operator);
      left =
          strong ? strongRelease(left, operands.get(1)) : new Formula.Compound(operator, operands);
    }
    return left;
  }

  /** Spot's {@code a M b} is the dual of W. Written so, it holds neither operand twice. */
  private static Formula strongRelease(Formula a, Formula b) {
    return Formula.of(
        Operator.NOT,
        Formula.of(Operator.WEAK_UNTIL, Formula.of(Operator.NOT, a), Formula.of(Operator.NOT, b)));
  }

  private Formula unary(int depth) {
    Operator operator = peek();
    if (depth > MAX_DEPTH) {
      throw new SyntaxException(at, "the formula nests more than " + MAX_DEPTH + " levels deep");
    } else if (++size > MAX_SIZE) {
      throw new SyntaxException(at, "the formula has more than " + MAX_SIZE + " symbols");
    } else if (operator != null && bindingOf(operator) == UNARY) {
      skipOperator();
      return Formula.of(operator, unary(depth + 1));
    } else if (text.startsWith("(", at)) {
      return bracketed(depth);
    } else if (at == text.length() || !startsName(text.codePointAt(at))) {
      throw expected("a name, '(' or one of ! X F G");
    }
    int start = at;
    at = endOfWord(text, start);
    String name = text.substring(start, at);
    return name.equals("true") || name.equals("false")
        ? new Formula.Constant(name.equals("true"))
        : names.resolve(name, start);
  }

  private Formula bracketed(int depth) {
    int opening = at++;
    Formula inner = binary(LOOSEST, depth + 1);
    if (at == text.length()) {
      throw new SyntaxException(opening, "this '(' is never closed");
    } else if (text.charAt(at) != ')') {
      throw expected("an operator or ')'");
    }
    at++;
    return inner;
  }

  /** Skips white space, and returns the operator that comes next, if one does. */
  private @Nullable Operator peek() {
    while (at < text.length() && isSpace(text.charAt(at))) {
      at++;
    }
    String spelling = spellingAhead();
    return spelling == null ? null : SPELLINGS.get(spelling);
  }

  private void skipOperator() {
    at += requireNonNull(spellingAhead()).length();
  }

  private @Nullable String spellingAhead() {
    if (at < text.length() && !startsName(text.codePointAt(at))) {
      for (String spelling : SPELLINGS.keySet()) {
        if (text.startsWith(spelling, at)) {
          return spelling;
        }
      }
    }
    return null;
  }

  private SyntaxException expected(String wanted) {
    if (at == text.length()) {
      return new SyntaxException(at, "the formula ends where it needs " + wanted);
    }
    String spelling = spellingAhead();
    int end = spelling == null ? text.offsetByCodePoints(at, 1) : at + spelling.length();
    String found = text.substring(at, Math.max(end, endOfWord(text, at)));
    String hint =
        switch (found.toLowerCase(Locale.ROOT)) {
          case "and", "," -> "; did you mean &?";
          case "or" -> "; did you mean |?";
          case "not", "~" -> "; did you mean !?";
          case "until" -> "; did you mean U?";
          case "=", "implies" -> "; did you mean ->?";
          default ->
              found.length() > 1 && Character.isUpperCase(found.charAt(0))
                  ? "; names start with a lower-case letter"
                  : "";
        };
    return new SyntaxException(
        at, "expected " + wanted + ", but found " + PlainText.quoted(found) + hint);
  }

  private static int bindingOf(Operator operator) {
    return switch (operator) {
      case IMPLIES, IFF -> LOOSEST;
      case OR -> 2;
      case AND -> 3;
      case UNTIL, RELEASE, WEAK_UNTIL -> 4;
      case NOT, NEXT, EVENTUALLY, ALWAYS -> UNARY;
    };
  }

  private static boolean startsName(int c) {
    return c == '_' || (Character.isLetter(c) && !Character.isUpperCase(c));
  }

  private static int endOfWord(String text, int start) {
    int end = start;
    while (end < text.length()) {
      int c = text.codePointAt(end);
      if (!Character.isUnicodeIdentifierPart(c) || Character.isIdentifierIgnorable(c)) {
        break;
      }
      end += Character.charCount(c);
    }
    return end;
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  private static void spell(Operator operator, String... spellings) {
    for (String spelling : spellings) {
      SPELLINGS.put(spelling, operator);
    }
  }
}
