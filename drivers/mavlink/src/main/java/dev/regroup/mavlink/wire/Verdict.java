package dev.regroup.mavlink.wire;

/** What became of a frame that came in. */
enum Verdict {
  ACCEPTED,
  /** Its message is in no dialect that we know. */
  UNKNOWN,
  UNSIGNED,
  BADLY_SIGNED,
  REPLAYED
}
