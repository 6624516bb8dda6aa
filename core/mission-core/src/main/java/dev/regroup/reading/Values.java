package dev.regroup.reading;

import dev.regroup.geometry.Point;
import dev.regroup.text.PlainText;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Converts nodes to values. A faulty node is reported and gives a stand-in, so that reading goes
 * on. A null node is one whose absence was reported or is allowed.
 */
final class Values {
  static final String DECIMAL_COMMA =
      "this looks like a decimal comma; write numbers with a point and no separators, as in 1234.5";

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  /** One entry of a mapping whose keys are names. */
  record Named(String name, Node key, Node value) {}

  private final Findings findings;

  Values(Findings findings) {
    this.findings = findings;
  }

  static String repeated(Node.Scalar key, Node first) {
    return PlainText.quoted(key.text()) + " is repeated; it first appears on line " + first.line();
  }

  List<Node> list(@Nullable Node node, String what) {
    if (node instanceof Node.Sequence sequence) {
      return sequence.items();
    } else if (node != null && !node.isNull()) {
      findings.error(node, "expected a list of " + what + ", but found " + node.described());
    }
    return List.of();
  }

  /** The items of a list, or the one value that stands in place of a list. */
  static List<Node> oneOrMany(@Nullable Node node) {
    if (node instanceof Node.Sequence sequence) {
      return sequence.items();
    }
    return node == null || node.isNull() ? List.of() : List.of(node);
  }

  Collection<Named> named(@Nullable Node node, String what, int limit) {
    Map<String, Named> entries = new LinkedHashMap<>();
    if (node instanceof Node.Mapping mapping) {
      if (mapping.size() > limit) {
        throw InvalidInputException.pastLimit(
            findings.source().placeOf(node),
            "there are " + mapping.size() + " " + what + "; the limit is " + limit);
      }
      for (int i = 0; i < mapping.size(); i++) {
        Node.Scalar key = mapping.key(i);
        String name = name(key);
        Named first = entries.putIfAbsent(name, new Named(name, key, mapping.value(i)));
        if (first != null && !name.isEmpty()) {
          findings.error(key, repeated(key, first.key()));
        }
      }
    } else if (node != null && !node.isNull() && !oneOrMany(node).isEmpty()) {
      findings.error(
          node, "expected " + what + " by name, as in 'name: …', but found " + node.described());
    }
    return entries.values();
  }

  String text(@Nullable Node node, int longest) {
    if (node instanceof Node.Scalar scalar) {
      if (scalar.text().length() <= longest) {
        return scalar.text();
      }
      findings.error(node, "the text is longer than the limit of " + longest + " characters");
    } else if (node != null) {
      findings.error(node, "expected text, but found " + node.described());
    }
    return "";
  }

  /** The name without the spaces round it, or "" if it is faulty. */
  String name(@Nullable Node node) {
    int before = findings.errorCount();
    String name = trimmed(text(node, Limits.NAME_CHARS));
    if (node == null || findings.errorCount() > before) {
      return "";
    } else if (name.isEmpty()) {
      findings.error(node, "expected a name, but found nothing");
    }
    for (int i = 0; i < name.length(); i += Character.charCount(name.codePointAt(i))) {
      if (PlainText.isHidden(name.charAt(i))
          || Character.getType(name.codePointAt(i)) == Character.SURROGATE) {
        findings.error(node, "the name " + PlainText.quoted(name) + " has a hidden character");
        return "";
      }
    }
    return name;
  }

  /** A name that must be one of the known ones. */
  String reference(@Nullable Node node, String kind, Set<String> known) {
    String name = name(node);
    if (node != null && !name.isEmpty() && !known.contains(name)) {
      findings.error(
          node, "unknown " + kind + " " + PlainText.quoted(name) + NearMiss.hint(name, known));
    }
    return name;
  }

  /** A number, in quotes or not, of at most the given size; NaN if it is faulty. */
  double number(@Nullable Node node, String what, double largest) {
    if (node == null) {
      return Double.NaN;
    }
    String text = node instanceof Node.Scalar s ? trimmed(s.text()).replace('−', '-') : "";
    if (text.length() > Limits.NAME_CHARS || !NUMBER.matcher(text).matches()) {
      findings.error(
          node,
          text.matches("[-+]?[\\d.]*+,[\\d.,]++")
              ? what + " is " + node.described() + ": " + DECIMAL_COMMA
              : what + " must be a number, but is " + node.described());
      return Double.NaN;
    }
    double number = Double.parseDouble(text);
    if (Math.abs(number) > largest) {
      findings.error(node, what + " is past the limit of " + PlainText.number(largest));
      return Double.NaN;
    }
    return number + 0.0;
  }

  double positive(@Nullable Node node, String what) {
    double number = number(node, what, Limits.QUANTITY);
    if (node != null && number <= 0) {
      findings.error(node, what + " must be a positive number, but is " + node.described());
    }
    return number;
  }

  double notNegative(@Nullable Node node, String what) {
    double number = number(node, what, Limits.QUANTITY);
    if (node != null && number < 0) {
      findings.error(node, what + " cannot be negative, but is " + node.described());
    }
    return number;
  }

  /** So many coordinates, in the order that {@code shape} shows to the author. */
  double[] coordinates(@Nullable Node node, int count, String shape) {
    double[] numbers = new double[count];
    Arrays.fill(numbers, Double.NaN);
    if (node instanceof Node.Sequence list && list.items().size() == count) {
      for (int i = 0; i < count; i++) {
        numbers[i] = number(list.items().get(i), "a coordinate", Limits.COORDINATE);
      }
    } else if (node instanceof Node.Sequence list) {
      int found = list.items().size();
      String hint = found > count ? "; a decimal comma splits a number in two" : "";
      findings.error(
          node, "expected " + shape + ", but found " + PlainText.count(found, "value") + hint);
    } else if (node != null) {
      findings.error(node, "expected " + shape + ", but found " + node.described());
    }
    return numbers;
  }

  Point point(@Nullable Node node) {
    double[] xy = coordinates(node, 2, "[x, y]");
    return new Point(xy[0], xy[1]);
  }

  /** Unlike {@code strip}, drops the no-break spaces that come with pasted text too. */
  static String trimmed(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  /** False if it is absent or faulty. */
  boolean flag(@Nullable Node node, String what) {
    String word =
        node instanceof Node.Scalar scalar ? trimmed(scalar.text()).toLowerCase(Locale.ROOT) : "";
    if (node != null && !word.equals("true") && !word.equals("false")) {
      findings.error(node, what + " must be true or false, but is " + node.described());
    }
    return word.equals("true");
  }
}
