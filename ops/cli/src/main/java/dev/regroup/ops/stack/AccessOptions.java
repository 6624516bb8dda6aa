package dev.regroup.ops.stack;

import dev.regroup.ops.access.AccessPolicy;
import dev.regroup.ops.access.OidcSettings;
import dev.regroup.ops.access.Role;
import dev.regroup.ops.access.TokenFile;
import dev.regroup.ops.cli.CommandFailure;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where {@code serve} listens, and whom it admits. */
final class AccessOptions {
  @Option(names = "--port", paramLabel = "N", description = "For HTTP; 0 for any. Default: 8080.")
  int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description =
          "To listen on. Any but loopback needs --tokens or --oidc-issuer. Default: 127.0.0.1.")
  String host = Listener.LOOPBACK;

  @Option(
      names = "--tls-certificate",
      paramLabel = "FILE",
      description = "Serve HTTPS with this PEM chain, the server's certificate first.")
  @Nullable Path certificate;

  @Option(
      names = "--tls-key",
      paramLabel = "FILE",
      description = "Its private key, in PEM and with no password.")
  @Nullable Path key;

  @Option(names = "--tokens", paramLabel = "FILE", description = "Admit the tokens in this file.")
  @Nullable Path tokens;

  @Option(
      names = "--oidc-issuer",
      paramLabel = "URL",
      description = "Admit the access tokens of this identity provider.")
  @Nullable URI issuer;

  @Option(
      names = "--oidc-audience",
      paramLabel = "NAME",
      description = "Whom they must be meant for. Default: ${DEFAULT-VALUE}.")
  String audience = "regroup";

  @Option(
      names = "--oidc-name-claim",
      paramLabel = "CLAIM",
      description = "What names the caller. Default: ${DEFAULT-VALUE}.")
  String nameClaim = "sub";

  @Option(
      names = "--oidc-roles-claim",
      paramLabel = "CLAIM",
      description =
          "What lists the caller's roles or groups, with dots for a nested claim. Default: ${DEFAULT-VALUE}.")
  String rolesClaim = "roles";

  @Option(
      names = "--oidc-role",
      paramLabel = "VALUE=ROLE",
      description = "Gives a role of ours to a value of that claim. Repeat it for more.")
  Map<String, Role> roles = new LinkedHashMap<>();

  @Option(
      names = "--rate-limit",
      paramLabel = "N",
      description = "Requests a second for each token. Default: ${DEFAULT-VALUE}.")
  int rateLimit = AccessPolicy.USUAL_RATE;

  Listener listener() {
    if (rateLimit < 1) {
      throw CommandFailure.badInput("--rate-limit must be at least 1");
    } else if ((certificate == null) != (key == null)) {
      throw CommandFailure.badInput("--tls-certificate and --tls-key go together");
    }
    return new Listener(
        host,
        port,
        new AccessPolicy(tokenFile(), oidc(), rateLimit),
        certificate == null || key == null ? null : new TlsFiles(certificate, key));
  }

  private @Nullable OidcSettings oidc() {
    if ((issuer == null) != roles.isEmpty()) {
      throw CommandFailure.badInput(
          "--oidc-issuer and --oidc-role go together, as in --oidc-role night-shift=operator");
    } else if (issuer == null) {
      return null;
    }
    // Whoever can change the provider's keys on their way can make any token.
    boolean local =
        "http".equals(issuer.getScheme())
            && List.of("localhost", Listener.LOOPBACK, "[::1]")
                .contains(String.valueOf(issuer.getHost()));
    if (!local && (!"https".equals(issuer.getScheme()) || issuer.getHost() == null)) {
      throw CommandFailure.badInput("--oidc-issuer must be an https URL, or one on loopback");
    }
    return new OidcSettings(issuer, audience, nameClaim, rolesClaim, roles);
  }

  private @Nullable TokenFile tokenFile() {
    if (tokens == null) {
      return null;
    }
    try {
      return TokenFile.open(tokens);
    } catch (IOException e) {
      throw CommandFailure.cannotRead(tokens, e);
    } catch (IllegalArgumentException e) {
      throw CommandFailure.badInput(String.valueOf(e.getMessage()));
    }
  }
}
