package dev.regroup.hoa;

import dev.regroup.ltl.SyntaxException;
import dev.regroup.text.PlainText;
import java.util.function.IntPredicate;

/** Splits HOA text into tokens, one ahead. */
final class Tokens {
  enum Kind {
    /** A word with its colon, such as {@code States:}. */
    HEADER,
    /** An identifier, an alias with its {@code @}, or a marker such as {@code --BODY--}. */
    WORD,
    NUMBER,
    STRING,
    SYMBOL,
    END
  }

  private final String text;
  private Kind kind = Kind.END;
  private String token = "";
  private int start;
  private int at;

  Tokens(String text) {
    this.text = text;
    advance();
  }

  Kind kind() {
    return kind;
  }

  int offset() {
    return start;
  }

  boolean is(String wanted) {
    return kind != Kind.STRING && token.equals(wanted);
  }

  boolean accept(String wanted) {
    boolean found = is(wanted);
    if (found) {
      advance();
    }
    return found;
  }

  void expect(String wanted) {
    if (!accept(wanted)) {
      throw expected("'" + wanted + "'");
    }
  }

  String take(Kind wanted, String what) {
    if (kind != wanted) {
      throw expected(what);
    }
    String taken = token;
    advance();
    return taken;
  }

  /** A number from 0 up to, but not including, the bound. */
  int number(String what, int bound) {
    if (kind == Kind.NUMBER && (token.length() > 9 || Integer.parseInt(token) >= bound)) {
      throw error(what + " must be below " + bound + ", but is " + PlainText.quoted(token));
    }
    return Integer.parseInt(take(Kind.NUMBER, what));
  }

  SyntaxException expected(String what) {
    return error(
        "expected "
            + what
            + ", but found "
            + (kind == Kind.END ? "the end" : PlainText.quoted(token)));
  }

  SyntaxException error(String message) {
    return new SyntaxException(start, message);
  }

  void advance() {
    skipBlanks();
    start = at;
    if (at == text.length()) {
      kind = Kind.END;
    } else if (text.charAt(at) == '"') {
      kind = Kind.STRING;
      token = string();
      return;
    } else if (isDigit(text.charAt(at))) {
      kind = Kind.NUMBER;
      skipWhile(Tokens::isDigit);
    } else if (text.charAt(at) == '@' || isWordPart(text.charAt(at))) {
      at++;
      skipWhile(Tokens::isWordPart);
      kind = text.startsWith(":", at) ? Kind.HEADER : Kind.WORD;
      at += kind == Kind.HEADER ? 1 : 0;
    } else {
      kind = Kind.SYMBOL;
      at = text.offsetByCodePoints(at, 1);
    }
    token = text.substring(start, at);
  }

  private String string() {
    StringBuilder value = new StringBuilder();
    for (at++; at < text.length() && text.charAt(at) != '"'; at++) {
      if (text.charAt(at) == '\\' && at + 1 < text.length()) {
        at++;
      }
      value.append(text.charAt(at));
    }
    if (at++ == text.length()) {
      throw error("this string is never closed");
    }
    return value.toString();
  }

  /** Comments nest. */
  private void skipBlanks() {
    int open = 0;
    while (at < text.length()) {
      if (text.startsWith("/*", at)) {
        start = open++ == 0 ? at : start;
        at += 2;
      } else if (open > 0 && text.startsWith("*/", at)) {
        open--;
        at += 2;
      } else if (open > 0 || Character.isWhitespace(text.charAt(at))) {
        at++;
      } else {
        break;
      }
    }
    if (open > 0) {
      throw error("this comment is never closed");
    }
  }

  private void skipWhile(IntPredicate matches) {
    while (at < text.length() && matches.test(text.charAt(at))) {
      at++;
    }
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isWordPart(int c) {
    return c == '_' || c == '-' || c == '.' || (c < 128 && Character.isLetterOrDigit(c));
  }
}
