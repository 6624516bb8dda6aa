package dev.regroup.ops.missions;

import dev.regroup.ops.http.Problem;
import dev.regroup.text.PlainText;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parts of a history in a row.
 *
 * @param bounded whether a later part follows; if not, it runs to the present
 */
record Span(List<Part> parts, boolean bounded) {
  private static final Pattern NUMBERS = Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?");

  /**
   * Those that a request names, such as 3 or 3-5. By default the last two, of which one is whole.
   */
  static Span of(List<Part> all, Optional<String> wanted) {
    if (wanted.isEmpty()) {
      return of(all, Math.max(1, all.size() - 1), all.size());
    }
    Matcher numbers = NUMBERS.matcher(wanted.get());
    if (!numbers.matches()) {
      throw Problem.badInput(
          "'part' must be a number or a range such as 3-5, not " + PlainText.quoted(wanted.get()));
    }
    int first = Integer.parseInt(numbers.group(1));
    int last = numbers.group(2) == null ? first : Integer.parseInt(numbers.group(2));
    if (first > last) {
      throw Problem.badInput("'part' must name the earlier part first");
    }
    if (first < 1 || last > all.size()) {
      throw Problem.notFound(
          "the history has " + PlainText.count(all.size(), "part") + ", from 1 on");
    }
    return of(all, first, last);
  }

  static Span of(List<Part> all, int first, int last) {
    return new Span(all.subList(first - 1, last), last < all.size());
  }

  Part first() {
    return parts.get(0);
  }

  Part last() {
    return parts.get(parts.size() - 1);
  }
}
