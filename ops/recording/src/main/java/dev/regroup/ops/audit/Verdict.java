package dev.regroup.ops.audit;

import dev.regroup.event.HealthChanged;
import dev.regroup.mission.Mission;
import dev.regroup.trace.Trace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an audit found.
 *
 * @param findings each fails the audit; in the order of their records
 * @param evidence null if the file is damaged before its mission
 */
public record Verdict(List<Finding> findings, @Nullable Evidence evidence) {
  /** One thing that is wrong or unchecked, with the number of the record where it shows. */
  public record Finding(Check check, long record, String message) {}

  /**
   * A task that was given up.
   *
   * @param revision the one that decided it
   * @param failures the losses behind that decision
   * @param reasons why nobody could take over
   */
  public record Waived(
      double time,
      String task,
      double penalty,
      int revision,
      List<HealthChanged> failures,
      List<String> reasons) {}

  /** A robot broke a rule while it was in force. */
  public record BrokenRule(double time, String rule, String robot) {}

  /**
   * A robot entered a closed area before our stop reached it. That fails no audit.
   *
   * @param reached when it acknowledged the stop; null if it never did, or was inside or through
   *     before the gateway had the closure
   * @param delay the seconds from the closing until then; without a stop, the least they can be
   */
  public record LateStop(
      long record,
      String robot,
      String area,
      double closed,
      double entered,
      @Nullable Double reached,
      double delay) {}

  /**
   * Where one part of a history ends, and the one of this number begins. Both have the same digest
   * for it.
   */
  public record Cut(int part, double time, String digest) {}

  /** An event in plain words. */
  public record Told(long record, double time, String text) {}

  /**
   * What the good records hold.
   *
   * @param signer the fingerprint of the key in the header
   * @param pinned whether the auditor named the signer
   * @param satisfied whether the run satisfies the formula, or null while it is unfinished
   * @param unchecked what the audit could not tell to be right or wrong
   * @param timeline its first events, if it is very long
   * @param opening null if it starts with the mission
   * @param closing null unless it ends where a part does
   */
  public record Evidence(
      Mission mission,
      Trace trace,
      String planner,
      String signer,
      boolean pinned,
      long records,
      long commands,
      @Nullable Boolean satisfied,
      List<Waived> waived,
      List<BrokenRule> brokenRules,
      List<LateStop> lateStops,
      List<Finding> unchecked,
      List<Told> timeline,
      @Nullable Cut opening,
      @Nullable Cut closing) {}

  public boolean passed() {
    return findings.isEmpty();
  }
}
