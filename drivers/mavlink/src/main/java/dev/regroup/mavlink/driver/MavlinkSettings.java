package dev.regroup.mavlink.driver;

import dev.regroup.driver.Invocation;
import dev.regroup.driver.Option;
import dev.regroup.mavlink.wire.SecretKey;
import dev.regroup.mavlink.wire.Signing;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the operator of a gateway has decided. No mission file can change it.
 *
 * @param key null where frames are not signed
 */
public record MavlinkSettings(boolean mayArm, @Nullable SecretKey key, double packetLoss) {
  private static final Option<Boolean> ARM =
      Option.flag("--arm", "Let the gateway arm MAVLink drones. Otherwise their pilots do.");
  private static final Option<Path> KEY =
      Option.of(
          "--mavlink-key",
          "FILE",
          Path.class,
          "Sign MAVLink frames with this key of 64 hex digits, and drop unsigned ones.");
  private static final Option<Double> PACKET_LOSS =
      Option.of(
          "--packet-loss",
          "SHARE",
          Double.class,
          "The share of datagrams, from 0 to 1, that the fleet mavlink-sim loses. Default: 0.");
  public static final List<Option<?>> OPTIONS = List.of(ARM, KEY, PACKET_LOSS);

  public static MavlinkSettings read(Invocation given) {
    double packetLoss = given.value(PACKET_LOSS).orElse(0.0);
    if (!(packetLoss >= 0 && packetLoss <= 1)) {
      throw given.badInput("--packet-loss must be from 0 to 1");
    }
    Path file = given.value(KEY).orElse(null);
    return new MavlinkSettings(
        given.value(ARM).orElse(false), file == null ? null : readKey(file, given), packetLoss);
  }

  private static SecretKey readKey(Path file, Invocation given) {
    try {
      return SecretKey.read(file);
    } catch (IOException e) {
      throw given.cannotRead(file, e);
    } catch (IllegalArgumentException e) {
      throw given.badInput(file + ": " + e.getMessage());
    }
  }

  /** For one end of a new link. */
  public Optional<Signing> newSigning() {
    return Optional.ofNullable(key).map(secret -> new Signing(secret, Clock.systemUTC()));
  }
}
