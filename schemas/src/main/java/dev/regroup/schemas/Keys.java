package dev.regroup.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** The keys of robots' records, and the partitions that keys belong on. */
public final class Keys {
  private static final String DRIVEN = "driven:";

  private Keys() {}

  /** A robot's name; for one that a driver flies, that name within its mission. */
  public static String robot(@Nullable String drivenIn, String robot) {
    return drivenIn == null ? robot : DRIVEN + URLEncoder.encode(drivenIn, UTF_8) + "/" + robot;
  }

  /** No mission's id has a slash. */
  public static String order(String mission, String order) {
    return mission + "/" + order;
  }

  public static String site(String site) {
    return "site:" + site;
  }

  /** Whether the key is that of a driver's robot. No other robot may have such a name. */
  public static boolean isDriven(String key) {
    return key.startsWith(DRIVEN);
  }

  /**
   * Kafka's default partition for the key, except that a driver's fleet stays together, so that its
   * reports and pulses have one order.
   */
  public static int partition(String key, int partitions) {
    int slash = key.startsWith(DRIVEN) ? key.indexOf('/') : -1;
    byte[] hashed = (slash < 0 ? key : key.substring(0, slash)).getBytes(UTF_8);
    return Utils.toPositive(Utils.murmur2(hashed)) % partitions;
  }
}
