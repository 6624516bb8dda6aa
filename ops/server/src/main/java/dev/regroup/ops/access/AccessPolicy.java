package dev.regroup.ops.access;

import org.jspecify.annotations.Nullable;

/**
 * How a server admits requests.
 *
 * @param tokens null on a loopback server that trusts its machine
 * @param requestsPerSecond the limit for each caller
 */
public record AccessPolicy(@Nullable TokenFile tokens, int requestsPerSecond) {
  /** Enough for 10,000 robots that share a token and report twice a second, one by one. */
  public static final int USUAL_RATE = 50_000;
}
