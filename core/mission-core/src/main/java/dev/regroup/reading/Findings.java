package dev.regroup.reading;

import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects what is wrong with one file, so that its author hears all of it at once. */
final class Findings {
  private static final Comparator<Problem> IN_FILE_ORDER =
      Comparator.<Problem>comparingInt(problem -> problem.place().line())
          .thenComparingInt(problem -> problem.place().column());

  private final Source source;
  private final Set<Problem> errors = new LinkedHashSet<>();
  private final List<Problem> warnings = new ArrayList<>();
  private int errorCount;

  Findings(Source source) {
    this.source = source;
  }

  Source source() {
    return source;
  }

  void error(Node node, String message) {
    error(source.placeOf(node), message);
  }

  /** Notes an error, and refuses the file at once when there are too many to read. */
  void error(Place place, String message) {
    errors.add(new Problem(place, message));
    // An alias repeats one error any number of times.
    if (errors.size() == Limits.PROBLEMS || ++errorCount == 10 * Limits.PROBLEMS) {
      List<Problem> listed = sorted(errors);
      listed.add(
          new Problem(place, "stopped here, after " + PlainText.count(errors.size(), "error")));
      throw new InvalidInputException(listed, false);
    }
  }

  /** Rises with each error, so that a check can be skipped where its inputs were faulty. */
  int errorCount() {
    return errorCount;
  }

  void warn(Node node, String message) {
    warnings.add(new Problem(source.placeOf(node), message));
  }

  List<Problem> warnings() {
    return sorted(warnings);
  }

  void requireNoErrors() {
    if (!errors.isEmpty()) {
      throw new InvalidInputException(sorted(errors), false);
    }
  }

  private static List<Problem> sorted(Collection<Problem> problems) {
    List<Problem> sorted = new ArrayList<>(problems);
    sorted.sort(IN_FILE_ORDER);
    return sorted;
  }
}
