package dev.regroup.mission;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.UUID;
import org.apiguardian.api.API;

/**
 * Sixty-four bits that stand for a text. Among a million texts, two share them once in 37 million
 * times.
 */
@API(status = API.Status.INTERNAL)
public final class Fingerprint {
  private Fingerprint() {}

  public static long of(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).getLeastSignificantBits();
  }
}
