package dev.regroup.mavlink.wire;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;

/** Counts what comes in on a link. */
public final class Traffic {
  private final Map<Verdict, Counter> frames = new EnumMap<>(Verdict.class);
  private final Counter garbage;

  public Traffic(MeterRegistry meters, String link) {
    for (Verdict verdict : Verdict.values()) {
      frames.put(
          verdict,
          Counter.builder("regroup.mavlink.frames")
              .description("MAVLink frames that came in, by what became of them")
              .tags("link", link, "verdict", verdict.name().toLowerCase(Locale.ROOT))
              .register(meters));
    }
    garbage =
        Counter.builder("regroup.mavlink.garbage.bytes")
            .description("Bytes on a MAVLink link that were part of no frame")
            .tag("link", link)
            .register(meters);
  }

  void count(Verdict verdict) {
    requireNonNull(frames.get(verdict)).increment();
  }

  void countGarbage(int bytes) {
    garbage.increment(bytes);
  }
}
