package dev.regroup.ops.audit;

import dev.regroup.event.HealthChanged;
import dev.regroup.mission.Mission;
import dev.regroup.narration.Narrator;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A verdict in words that are safe to print, for the terminal and the page alike. */
public final class VerdictText {
  /** One check's result. Its mark is ok, FAILED, or a dash where it could not be made. */
  public record Row(String title, String mark, String detail) {}

  private VerdictText() {}

  public static String conclusion(Verdict verdict) {
    return verdict.passed()
        ? "The audit passed."
        : "The audit failed, first at record " + verdict.findings().get(0).record() + ".";
  }

  public static List<Row> rows(Verdict verdict, Verdict.Evidence evidence) {
    List<Row> rows = new ArrayList<>();
    for (Check check : Check.values()) {
      Optional<Verdict.Finding> first =
          verdict.findings().stream().filter(finding -> finding.check() == check).findFirst();
      boolean made = check != Check.FORMULA || evidence.satisfied() != null;
      rows.add(
          first
              .map(
                  finding ->
                      new Row(check.title(), "FAILED", "first at record " + finding.record()))
              .orElseGet(() -> new Row(check.title(), made ? "ok" : "-", detail(check, evidence))));
    }
    return rows;
  }

  public static String heading(Verdict.Waived waived) {
    return "%s (penalty %s) was waived at %s s, by revision %s."
        .formatted(
            waived.task(),
            PlainText.number(waived.penalty()),
            PlainText.number(waived.time(), 1),
            waived.revision());
  }

  /** Who failed, and why nobody could take over. */
  public static List<String> story(Mission mission, Verdict.Waived waived) {
    List<String> lines = new ArrayList<>();
    Narrator narrator = new Narrator(mission);
    for (HealthChanged failure : waived.failures().stream().limit(20).toList()) {
      lines.add(
          "At " + PlainText.number(failure.time(), 1) + " s, " + narrator.tell(failure).get(0));
    }
    if (lines.size() < waived.failures().size()) {
      lines.add(
          "And " + PlainText.count(waived.failures().size() - lines.size(), "more failure") + ".");
    }
    lines.add("Nobody could take it: " + String.join("; ", waived.reasons()) + ".");
    return lines;
  }

  private static String detail(Check check, Verdict.Evidence evidence) {
    return switch (check) {
      case INTEGRITY ->
          PlainText.count(evidence.records(), "record")
              + ", signed by "
              + (evidence.pinned() ? "the pinned key " : "the unpinned key ")
              + evidence.signer();
      case DECISIONS ->
          PlainText.count(evidence.trace().revisions().size(), "revision")
              + " of planner "
              + PlainText.printable(evidence.planner())
              + " worked out again";
      case COMMANDS ->
          PlainText.count(evidence.commands(), "command")
              + " and "
              + PlainText.count(evidence.trace().steps().size(), "step");
      case RULES -> "none broken";
      case FORMULA ->
          evidence.satisfied() == null
              ? "not evaluated on a mission that is " + evidence.trace().status().word()
              : "satisfied by what the robots did, with waived tasks counted as done";
    };
  }
}
