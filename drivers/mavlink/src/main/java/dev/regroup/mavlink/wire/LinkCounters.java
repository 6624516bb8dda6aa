package dev.regroup.mavlink.wire;

import static java.util.Objects.requireNonNull;

import dev.regroup.driver.Metrics;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongConsumer;

/** Counts what comes in on a link. */
public final class LinkCounters {
  private final Map<Verdict, LongConsumer> frames = new EnumMap<>(Verdict.class);
  private final LongConsumer garbage;

  public LinkCounters(Metrics metrics, String link) {
    for (Verdict verdict : Verdict.values()) {
      Map<String, String> tags =
          Map.of("link", link, "verdict", verdict.name().toLowerCase(Locale.ROOT));
      frames.put(
          verdict,
          metrics.counter(
              "regroup.mavlink.frames",
              "MAVLink frames that came in, by what became of them",
              tags));
    }
    garbage =
        metrics.counter(
            "regroup.mavlink.garbage.bytes",
            "Bytes on a MAVLink link that were part of no frame",
            Map.of("link", link));
  }

  void count(Verdict verdict) {
    requireNonNull(frames.get(verdict)).accept(1);
  }

  void countGarbage(int bytes) {
    garbage.accept(bytes);
  }
}
