package dev.regroup.ops.audit;

import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Collects findings against the record at hand. */
final class Findings {
  /** One wrong decision can put every later record in the wrong. */
  private static final int MOST_PER_CHECK = 20;

  private final List<Verdict.Finding> raised = new ArrayList<>();
  private final Map<Check, Integer> counts = new EnumMap<>(Check.class);
  private long record;

  void at(long number) {
    record = number;
  }

  void raise(Check check, String message) {
    if (counts.merge(check, 1, Integer::sum) <= MOST_PER_CHECK) {
      raised.add(new Verdict.Finding(check, record, PlainText.printable(message)));
    }
  }

  List<Verdict.Finding> all() {
    return raised.stream().sorted(Comparator.comparingLong(Verdict.Finding::record)).toList();
  }
}
