package dev.regroup.ops.audit;

import dev.regroup.event.HealthChanged;
import dev.regroup.mission.Mission;
import dev.regroup.narration.Narrator;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A verdict in words that are safe to print, for the terminal and the page alike. */
public final class VerdictText {
  /** One check's result. Its mark is ok, FAILED, or a dash where it could not be made. */
  public record Row(String title, String mark, String detail) {}

  /** Lines that a reader must see, though they fail no audit. */
  public record Remarks(String title, List<String> lines) {}

  private static final int MOST_REMARKS = 20;

  private VerdictText() {}

  public static String conclusion(Verdict verdict) {
    Verdict.Evidence evidence = verdict.evidence();
    String result =
        verdict.passed()
            ? "The audit passed."
            : "The audit failed, first at record " + verdict.findings().get(0).record() + ".";
    if (evidence != null && !evidence.lateStops().isEmpty()) {
      result += " " + PlainText.count(evidence.lateStops().size(), "stop") + " came too late.";
    }
    if (evidence != null && !evidence.unchecked().isEmpty()) {
      result += " " + unchecked(evidence.unchecked().size()) + ".";
    }
    return result;
  }

  public static List<Row> rows(Verdict verdict, Verdict.Evidence evidence) {
    List<Row> rows = new ArrayList<>();
    for (Check check : Check.values()) {
      List<Verdict.Finding> failed = under(check, verdict.findings());
      List<Verdict.Finding> gaps = under(check, evidence.unchecked());
      if (!failed.isEmpty()) {
        rows.add(new Row(check.title(), "FAILED", "first at record " + failed.get(0).record()));
      } else if (gaps.isEmpty()) {
        rows.add(new Row(check.title(), "ok", detail(check, evidence)));
      } else if (check == Check.DECISIONS
          || (check == Check.COMMANDS
              && gaps.stream().noneMatch(gap -> gap.record() == evidence.records() - 1))) {
        rows.add(
            new Row(check.title(), "ok", detail(check, evidence) + "; " + unchecked(gaps.size())));
      } else {
        rows.add(new Row(check.title(), "-", gaps.get(0).message()));
      }
    }
    return rows;
  }

  public static List<Remarks> remarks(Verdict.Evidence evidence) {
    return Stream.of(
            remarks(
                "Stops that came too late",
                evidence.lateStops(),
                stop -> "record " + stop.record() + ": " + of(stop)),
            remarks(
                "Not checked",
                evidence.unchecked(),
                gap -> gap.check().title() + ", record " + gap.record() + ": " + gap.message()))
        .filter(remarks -> !remarks.lines().isEmpty())
        .toList();
  }

  private static <T> Remarks remarks(String title, List<T> all, Function<T, String> words) {
    List<String> lines = new ArrayList<>(all.stream().limit(MOST_REMARKS).map(words).toList());
    if (lines.size() < all.size()) {
      lines.add("And " + (all.size() - lines.size()) + " more, which --json lists.");
    }
    return new Remarks(title, lines);
  }

  static String of(Verdict.LateStop stop) {
    return PlainText.printable(
        "%s entered the closed area %s at %s s, before our stop reached it; the area was closed at %s s, and %s %s s later"
            .formatted(
                stop.robot(),
                stop.area(),
                PlainText.number(stop.entered(), 1),
                PlainText.number(stop.closed(), 1),
                stop.reached() == null ? "it still had no stop" : "the stop reached it",
                PlainText.number(stop.delay(), 1)));
  }

  private static List<Verdict.Finding> under(Check check, List<Verdict.Finding> all) {
    return all.stream().filter(finding -> finding.check() == check).toList();
  }

  private static String unchecked(int count) {
    return PlainText.count(count, "point") + " could not be checked";
  }

  public static String heading(Verdict.Waived waived) {
    return "%s (penalty %s) was waived at %s s%s."
        .formatted(
            waived.task(),
            PlainText.number(waived.penalty()),
            PlainText.number(waived.time(), 1),
            waived.revision() < 0 ? "" : ", by revision " + waived.revision());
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
      case RULES ->
          evidence.lateStops().isEmpty()
              ? "none broken"
              : "none broken, but a closed area was entered before our stop arrived";
      case FORMULA -> "satisfied by what the robots did, with waived tasks counted as done";
    };
  }
}
