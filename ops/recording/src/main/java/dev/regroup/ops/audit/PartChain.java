package dev.regroup.ops.audit;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks that each recording of a series begins where the one before ends. */
public final class PartChain {
  private Verdict.@Nullable Cut expected;
  private boolean begun;

  /** The verdict, with one more finding if its recording does not follow. */
  public Verdict next(Verdict verdict) {
    Verdict.Evidence evidence = verdict.evidence();
    boolean follows =
        !begun || (expected != null && evidence != null && expected.equals(evidence.opening()));
    String needed =
        expected == null
            ? "that one does not end with a part"
            : "part " + expected.part() + " of the same history must come next";
    begun = true;
    expected = evidence == null ? null : evidence.closing();
    return follows
        ? verdict
        : new Verdict(
            Stream.concat(
                    Stream.of(
                        new Verdict.Finding(
                            Check.INTEGRITY,
                            1,
                            "it does not follow the recording before it: " + needed)),
                    verdict.findings().stream())
                .toList(),
            evidence);
  }
}
