package dev.regroup.ops.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import dev.regroup.ops.http.Json;
import io.micronaut.context.annotation.Requires;
import io.micronaut.security.token.jwt.signature.jwks.JwksClient;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.URI;
import java.text.ParseException;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * Finds an identity provider's keys by OIDC discovery. While the provider is away its last keys
 * hold, so that its outage keeps no operator from pausing a fleet.
 */
@Singleton
@Requires(property = "micronaut.security.enabled", value = "true")
final class ProviderKeys implements JwksClient {
  private static final Logger LOG = LoggerFactory.getLogger(ProviderKeys.class);
  private static final int TIMEOUT_MS = 2000;
  private static final int MOST_BYTES = 1 << 20;

  private final DefaultResourceRetriever http =
      new DefaultResourceRetriever(TIMEOUT_MS, TIMEOUT_MS, MOST_BYTES);
  private volatile @Nullable String latest;

  @Override
  public Publisher<String> load(@Nullable String provider, String issuer) {
    return Mono.fromCallable(() -> fetch(issuer)).subscribeOn(Schedulers.boundedElastic());
  }

  private @Nullable String fetch(String issuer) {
    try {
      String discovery = get(issuer.replaceAll("/+$", "") + "/.well-known/openid-configuration");
      String keys = get(Json.parse(discovery.getBytes(UTF_8)).required("jwks_uri").asText());
      latest = JWKSet.parse(keys).toString();
    } catch (IOException | ParseException | RuntimeException e) {
      LOG.warn("Cannot get the keys of {}: {}", issuer, e.toString());
    }
    return latest;
  }

  private String get(String url) throws IOException {
    return http.retrieveResource(URI.create(url).toURL()).getContent();
  }
}
