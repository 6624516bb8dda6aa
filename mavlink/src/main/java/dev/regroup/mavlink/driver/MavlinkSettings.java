package dev.regroup.mavlink.driver;

import dev.regroup.mavlink.wire.SecretKey;
import dev.regroup.mavlink.wire.Signing;
import io.micronaut.context.annotation.Value;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the operator of a gateway has decided. No mission file can change it. */
@Singleton
public final class MavlinkSettings {
  private final boolean mayArm;
  private final @Nullable SecretKey key;
  private final double tolerance;

  /** {@code key} is in hexadecimal digits, or empty where frames are not signed. */
  public MavlinkSettings(
      @Value("${regroup.mavlink.arm:false}") boolean mayArm,
      @Value("${regroup.mavlink.key:}") String key,
      @Value("${regroup.gateway.tolerance:0.5}") double tolerance) {
    this.mayArm = mayArm;
    this.tolerance = tolerance;
    this.key = key.isEmpty() ? null : SecretKey.parse(key);
  }

  public boolean mayArm() {
    return mayArm;
  }

  public double tolerance() {
    return tolerance;
  }

  /** For one end of a new link. */
  public Optional<Signing> newSigning() {
    return Optional.ofNullable(key).map(secret -> new Signing(secret, Clock.systemUTC()));
  }
}
