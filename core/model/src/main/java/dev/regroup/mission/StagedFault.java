package dev.regroup.mission;

import dev.regroup.geometry.Point;
import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A fault for a robot to act out, whether injected or scripted.
 *
 * @param time seconds after the first fault could have been sent; in a script, its delay
 * @param kind one of {@link #KINDS}
 * @param skills those concerned; empty for all
 * @param amount how bad it is, in the kind's own unit, or null for the kind's default
 * @param duration seconds until it ends by itself, or 0 for until all is restored
 * @param task for fail_work, the task that every robot fails
 * @param at for block, carry and misreport, the place
 */
@API(status = API.Status.INTERNAL)
public record StagedFault(
    double time,
    String robot,
    String kind,
    List<String> skills,
    @Nullable Double amount,
    double duration,
    @Nullable String task,
    @Nullable Point at) {
  /** Those that any simulated fleet acts out, and that need no place. */
  public static final List<String> COMMON_KINDS =
      List.of("lose", "restore", "silence", "flap", "drain", "slow", "drop_commands");

  public static final List<String> KINDS =
      Stream.concat(
              COMMON_KINDS.stream(),
              Stream.of("hang", "fail_work", "block", "carry", "reboot", "misreport"))
          .toList();

  public StagedFault(
      double time,
      String robot,
      String kind,
      List<String> skills,
      @Nullable Double amount,
      double duration) {
    this(time, robot, kind, skills, amount, duration, null, null);
  }

  public double amountOrDefault() {
    return amount != null
        ? amount
        : switch (kind) {
          case "flap", "block" -> 1;
          case "slow" -> 0.5;
          default -> 0;
        };
  }

  /** Whether it only takes or gives skills, and never ends by itself. */
  public boolean isPlain() {
    return duration == 0 && (kind.equals("lose") || kind.equals("restore"));
  }

  /** Whether every robot suffers it, as they do what lies in an aisle. */
  public boolean strikesAll() {
    return kind.equals("block") || task != null;
  }
}
