package dev.regroup.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** The keys of robots' records, and the partitions that keys belong on. */
public final class Keys {
  private static final String SIMULATED = "simulated:";

  private Keys() {}

  /** A real robot's name; for a simulated one, that name within its mission. */
  public static String robot(@Nullable String simulatedIn, String robot) {
    return simulatedIn == null
        ? robot
        : SIMULATED + URLEncoder.encode(simulatedIn, UTF_8) + "/" + robot;
  }

  /** Whether the key is a simulated robot's. No real robot may have such a name. */
  public static boolean isSimulated(String key) {
    return key.startsWith(SIMULATED);
  }

  /**
   * Kafka's default partition for the key, except that a simulated fleet stays together, so that
   * its reports and pulses have one order.
   */
  public static int partition(String key, int partitions) {
    int slash = key.startsWith(SIMULATED) ? key.indexOf('/') : -1;
    byte[] hashed = (slash < 0 ? key : key.substring(0, slash)).getBytes(UTF_8);
    return Utils.toPositive(Utils.murmur2(hashed)) % partitions;
  }
}
