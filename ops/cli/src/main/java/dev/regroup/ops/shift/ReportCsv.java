package dev.regroup.ops.shift;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import dev.regroup.ops.history.EventJson;
import dev.regroup.report.ShiftReport;
import dev.regroup.text.PlainText;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A report for a spreadsheet, with one figure in each row. */
final class ReportCsv {
  private static final Pattern PLAIN_TEXT =
      Pattern.compile(
          "(?i)(?!(true|false)$|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\\p{L}*\\W*\\d)\\p{L}.*");

  private final List<List<String>> rows =
      new ArrayList<>(List.of(List.of("kind", "name", "measure", "value")));

  private ReportCsv() {}

  static void write(ShiftReport report, PrintWriter out) throws IOException {
    ReportCsv table = new ReportCsv();
    if (report.from() > 0) {
      table.add("shift", report.mission(), "from", report.from());
    }
    table.add("shift", report.mission(), "seconds", report.seconds());
    table.add("shift", report.mission(), "throughput", report.throughput());
    table.addAll("orders", report.mission(), report.orders());
    Optional.ofNullable(report.lead())
        .ifPresent(lead -> table.addAll("lead", report.mission(), lead));
    report.lateOrders().forEach(late -> table.add("order", late.order(), "late", late.seconds()));
    report.robots().forEach((robot, seconds) -> table.addAll("robot", robot, seconds));
    for (ShiftReport.Wait wait : report.waits()) {
      table.add("place", wait.place(), "seconds", wait.seconds());
      table.add("place", wait.place(), "times", (double) wait.times());
    }
    out.print(new CsvMapper().writeValueAsString(table.rows));
    out.flush();
  }

  private void addAll(String kind, String name, Object figures) {
    EventJson.<JsonNode>tree(figures)
        .properties()
        .forEach(figure -> add(kind, name, figure.getKey(), figure.getValue().doubleValue()));
  }

  /**
   * A spreadsheet would take some names for a formula, a number or a date, unless they start with
   * an apostrophe.
   */
  private void add(String kind, String name, String measure, double value) {
    rows.add(
        List.of(
            kind,
            (PLAIN_TEXT.matcher(name).matches() ? "" : "'") + PlainText.printable(name),
            measure,
            PlainText.number(value)));
  }
}
