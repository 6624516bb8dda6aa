package dev.regroup.reading;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fault to inject into a live mission.
 *
 * @param time seconds after the first fault could have been sent
 * @param kind one of {@link #KINDS}
 * @param skills those concerned; empty for all
 * @param amount how bad it is, in the kind's own unit, or null for the kind's default
 * @param duration seconds until it ends by itself, or 0 for until all is restored
 */
public record StagedFault(
    double time,
    String robot,
    String kind,
    List<String> skills,
    @Nullable Double amount,
    double duration) {
  public static final List<String> KINDS =
      List.of("lose", "restore", "silence", "flap", "drain", "slow", "drop_commands");
}
