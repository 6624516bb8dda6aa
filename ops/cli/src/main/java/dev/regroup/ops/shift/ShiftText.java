package dev.regroup.ops.shift;

import dev.regroup.ops.cli.Table;
import dev.regroup.report.Activity;
import dev.regroup.report.OrderStory;
import dev.regroup.report.ShiftReport;
import dev.regroup.text.PlainText;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Reports and orders' accounts for people to read. */
public final class ShiftText {
  private static final int LATE_NAMED = 5;
  private static final int PLACES_NAMED = 5;

  private ShiftText() {}

  /** What reports are compared by. */
  public static Map<String, Function<ShiftReport, String>> figures() {
    Map<String, Function<ShiftReport, String>> figures = new LinkedHashMap<>();
    figures.put("Robots", report -> String.valueOf(report.robots().size()));
    figures.put("Orders done", report -> String.valueOf(report.orders().done()));
    figures.put("Late", report -> String.valueOf(report.orders().late()));
    figures.put("Done in an hour", report -> PlainText.number(report.throughput(), 1));
    figures.put("Mean lead time", report -> lead(report, ShiftReport.Lead::mean));
    figures.put("95% within", report -> lead(report, ShiftReport.Lead::p95));
    figures.put("Longest", report -> lead(report, ShiftReport.Lead::max));
    figures.put("Waiting in traffic", report -> shareOf(report, Activity.WAITING_IN_TRAFFIC));
    figures.put("Idle", report -> shareOf(report, Activity.IDLE));
    return figures;
  }

  private static String lead(ShiftReport report, ToDoubleFunction<ShiftReport.Lead> figure) {
    ShiftReport.Lead lead = report.lead();
    return lead == null ? "" : seconds(figure.applyAsDouble(lead));
  }

  private static String shareOf(ShiftReport report, Activity activity) {
    double spent =
        report.robots().values().stream()
            .mapToDouble(own -> own.getOrDefault(activity.key(), 0.0))
            .average()
            .orElse(0);
    return PlainText.number(report.seconds() > 0 ? 100 * spent / report.seconds() : 0, 1) + "%";
  }

  static void print(ShiftReport report, PrintWriter out) {
    ShiftReport.Counts orders = report.orders();
    ShiftReport.Lead lead = report.lead();
    List<String> lines = new ArrayList<>();
    lines.add(
        report.mission()
            + " is "
            + report.status()
            + " after "
            + seconds(report.from() + report.seconds())
            + (report.from() > 0
                ? ". This is the report from " + seconds(report.from()) + " on."
                : "."));
    lines.add(
        "Orders: %d done, %d late, %d waived, %d cancelled, %d open. That is %s done in an hour."
            .formatted(
                orders.done(),
                orders.late(),
                orders.waived(),
                orders.cancelled(),
                orders.open(),
                PlainText.number(report.throughput(), 1)));
    if (lead != null) {
      lines.add(
          "Lead time: mean %s, median %s, 95%% within %s, longest %s."
              .formatted(
                  seconds(lead.mean()),
                  seconds(lead.p50()),
                  seconds(lead.p95()),
                  seconds(lead.max())));
    }
    if (orders.late() > 0) {
      lines.add(
          "Latest: "
              + PlainText.list(
                  report.lateOrders().stream()
                      .limit(LATE_NAMED)
                      .map(late -> late.order() + " by " + seconds(late.seconds()))
                      .toList(),
                  LATE_NAMED)
              + ".");
    }
    if (!report.waits().isEmpty()) {
      lines.add(
          "Robots waited longest at "
              + PlainText.list(
                  report.waits().stream()
                      .limit(PLACES_NAMED)
                      .map(wait -> wait.place() + " (" + seconds(wait.seconds()) + ")")
                      .toList(),
                  PLACES_NAMED)
              + ".");
    }
    lines.forEach(line -> out.println(PlainText.printable(line)));
    out.println();
    Table table =
        new Table(
            Stream.concat(Stream.of("Seconds"), Stream.of(Activity.values()).map(Activity::heading))
                .toArray(String[]::new));
    report
        .robots()
        .forEach(
            (robot, spent) ->
                table.row(
                    Stream.concat(
                            Stream.of(robot),
                            Stream.of(Activity.values())
                                .map(
                                    activity ->
                                        PlainText.number(
                                            spent.getOrDefault(activity.key(), 0.0), 0)))
                        .toArray(String[]::new)));
    table.print(out);
  }

  public static void print(OrderStory.Account order, PrintWriter out) {
    out.println(
        PlainText.printable(
            "%s was added at %s, and is %s after %s%s%s."
                .formatted(
                    order.id(),
                    seconds(order.added()),
                    order.state(),
                    seconds(order.seconds()),
                    order.late() > 0 ? ", " + seconds(order.late()) + " late" : "",
                    order.reason().isEmpty() ? "" : ": " + order.reason())));
    out.println(
        "It was queued for %s, waiting for %s and moving for %s."
            .formatted(seconds(order.queued()), seconds(order.waiting()), seconds(order.moving())));
    out.println();
    Table table = new Table("Part", "Time", "Cause");
    order
        .causes()
        .forEach(share -> table.row(share.part(), seconds(share.seconds()), share.cause()));
    table.print(out);
  }

  private static String seconds(double seconds) {
    return PlainText.number(seconds, 1) + " s";
  }
}
