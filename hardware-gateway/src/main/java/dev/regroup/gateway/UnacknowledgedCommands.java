package dev.regroup.gateway;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;

/**
 * The commands that their robots have not yet answered. Attempts are soft state: a gateway that
 * takes over starts counting again, which can only favour the robot.
 */
final class UnacknowledgedCommands {
  /** A command's latest sending, at a time in ms since 1970. */
  record Attempt(CommandIssued command, int number, long sentAt) {}

  /** A gap between observations in which no robot could have answered. */
  private static final long OUTAGE_MS = 2000;

  /** Commands that are sent within so many milliseconds are one burst. */
  private static final long BURST_MS = 500;

  /** A large burst delays even its first answer, so each hundred that wait add this much time. */
  private static final long MS_PER_HUNDRED = 100;

  private final LongUnaryOperator fetchableSince;
  private final long intervalMs;
  private final int attempts;

  /** In the order of sending, by robot. */
  private final Map<String, Attempt> waiting = new LinkedHashMap<>();

  /** Those that wait for their robot to come back. */
  private final Map<String, CommandIssued> shelved = new HashMap<>();

  /**
   * For each burst, when its latest answer was heard. While answers come, the rest may only be
   * queued.
   */
  private final NavigableMap<Long, Long> burstHeardAt = new TreeMap<>();

  private long heardLast;
  private long hearingSince;

  UnacknowledgedCommands(GatewaySettings settings, LongUnaryOperator fetchableSince, long now) {
    this.fetchableSince = fetchableSince;
    heardLast = now;
    intervalMs = Math.round(settings.resendAfter() * 1000);
    attempts = settings.attempts();
  }

  void sent(Attempt attempt) {
    String robot = attempt.command().robot();
    shelved.remove(robot);
    waiting.remove(robot);
    waiting.put(robot, attempt);
  }

  void answered(CommandReported report) {
    Attempt last = waiting.get(report.robot());
    if (last != null && last.command().id() == report.id()) {
      waiting.remove(report.robot());
      burstHeardAt.put(last.sentAt() / BURST_MS, heardLast);
    }
    shelved.computeIfPresent(
        report.robot(), (robot, command) -> command.id() == report.id() ? null : command);
  }

  /** The robot is back, so a command that it missed is due at once, with all its attempts. */
  Optional<Attempt> revive(String robot, long now) {
    Attempt last = waiting.get(robot);
    CommandIssued missed = last == null ? shelved.get(robot) : last.command();
    return Optional.ofNullable(missed).map(command -> new Attempt(command, 1, now));
  }

  /**
   * Removes those that have gone unanswered for too long by the given time, counting only while the
   * command could be fetched and an answer could be heard.
   */
  List<Attempt> takeOverdue(long heardUpTo) {
    if (heardUpTo - heardLast > OUTAGE_MS) {
      hearingSince = heardUpTo;
    }
    heardLast = Math.max(heardLast, heardUpTo);
    long allowedMs = intervalMs + waiting.size() / 100 * MS_PER_HUNDRED;
    List<Attempt> overdue =
        waiting.values().stream()
            .takeWhile(last -> heardUpTo - countsFrom(last) >= allowedMs)
            .toList();
    burstHeardAt
        .headMap(
            waiting.values().stream().findFirst().map(Attempt::sentAt).orElse(Long.MAX_VALUE)
                / BURST_MS)
        .clear();
    for (Attempt last : overdue) {
      waiting.remove(last.command().robot());
      shelved.put(last.command().robot(), last.command());
    }
    return overdue;
  }

  private long countsFrom(Attempt attempt) {
    return Math.max(
        Math.max(hearingSince, burstHeardAt.getOrDefault(attempt.sentAt() / BURST_MS, 0L)),
        fetchableSince.applyAsLong(attempt.sentAt()));
  }

  List<CommandIssued> all() {
    return Stream.concat(shelved.values().stream(), waiting.values().stream().map(Attempt::command))
        .toList();
  }

  boolean exhausted(Attempt last) {
    return last.number() >= attempts;
  }
}
