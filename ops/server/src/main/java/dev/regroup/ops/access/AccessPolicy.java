package dev.regroup.ops.access;

import org.jspecify.annotations.Nullable;

/**
 * How a server admits requests.
 *
 * @param tokens null if the server has none of its own
 * @param oidc null if it takes no identity provider's
 * @param requestsPerSecond the limit for each caller
 */
public record AccessPolicy(
    @Nullable TokenFile tokens, @Nullable OidcSettings oidc, int requestsPerSecond) {
  /** Enough for 10,000 robots that share a token and report twice a second, one by one. */
  public static final int USUAL_RATE = 50_000;

  /** Without tokens of either kind, a server trusts its machine. */
  public boolean needsTokens() {
    return tokens != null || oidc != null;
  }
}
