package dev.regroup.reallocator;

import org.jspecify.annotations.Nullable;

/** The highest sequence numbers of a robot's present run of software, and of the run before. */
final class Sequences {
  private String source = "";
  private long highest;
  private @Nullable String formerSource;
  private long formerHighest;

  /** Whether the report is newer than all before it. One without a number always is. */
  boolean advance(String from, long sequence) {
    if (sequence == 0) {
      return true;
    }
    if (!from.equals(source)) {
      if (from.equals(formerSource) && sequence <= formerHighest) {
        return false;
      }
      formerSource = source;
      formerHighest = highest;
      source = from;
    } else if (sequence <= highest) {
      return false;
    }
    highest = sequence;
    return true;
  }
}
