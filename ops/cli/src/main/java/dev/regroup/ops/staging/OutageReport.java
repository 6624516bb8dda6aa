package dev.regroup.ops.staging;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.cli.Table;
import dev.regroup.ops.http.Json;
import dev.regroup.text.PlainText;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What outages do to a shift. In JSON, null stands for a figure that has no bound. */
record OutageReport(FlownShift intact, List<FlownShift> shifts) {
  private static final int SHOWN = 5;

  void print(PrintWriter out) {
    out.println(
        "%s: %s under outages, each with %s."
            .formatted(
                intact.report().mission(),
                PlainText.count(shifts.size(), "shift"),
                PlainText.count(intact.report().orders().all(), "order")));
    out.println();
    Table table = new Table("", "No outage", "Least", "Median", "90%", "Worst");
    for (FlownShift.Measure measure : FlownShift.Measure.values()) {
      Spread spread = spreadOf(measure);
      table.row(
          Stream.concat(
                  Stream.of(measure.heading),
                  DoubleStream.concat(
                          DoubleStream.of(measure.value.applyAsDouble(intact)),
                          DoubleStream.of(0, 0.5, 0.9, 1).map(spread::quantile))
                      .mapToObj(OutageReport::shown))
              .toArray(String[]::new));
    }
    table.print(out);
    worst().limit(1).forEach(shift -> out.println("\nWorst: " + shift.described() + "."));
  }

  ObjectNode json() {
    ObjectNode json =
        Json.object().put("mission", intact.report().mission()).put("scenarios", shifts.size());
    for (FlownShift.Measure measure : FlownShift.Measure.values()) {
      Spread spread = spreadOf(measure);
      json.putObject(measure.key)
          .put("intact", Spread.finite(measure.value.applyAsDouble(intact)))
          .put("least", Spread.finite(spread.quantile(0)))
          .put("median", Spread.finite(spread.quantile(0.5)))
          .put("p90", Spread.finite(spread.quantile(0.9)))
          .put("worst", Spread.finite(spread.quantile(1)));
    }
    ArrayNode worst = json.putArray("worstScenarios");
    worst()
        .limit(SHOWN)
        .forEach(
            shift -> {
              ObjectNode scenario = worst.addObject();
              Stream.of(FlownShift.Measure.values())
                  .forEach(
                      measure ->
                          scenario.put(
                              measure.key, Spread.finite(measure.value.applyAsDouble(shift))));
              ArrayNode faults = scenario.putArray("faults");
              shift.outages().forEach(outage -> outage.addTo(faults));
            });
    return json;
  }

  /** Fails the command if any shift is above the limit, and names the simplest such. */
  void gate(FlownShift.Measure measure, double limit) {
    List<FlownShift> over =
        Stream.concat(Stream.of(intact), shifts.stream())
            .filter(shift -> measure.value.applyAsDouble(shift) > limit)
            .sorted(Comparator.comparingInt(shift -> shift.outages().size()))
            .toList();
    if (!over.isEmpty()) {
      throw CommandFailure.failed(
          "'%s' is above %s in %s; in the simplest it is %s, %s"
              .formatted(
                  measure.key,
                  PlainText.number(limit),
                  PlainText.count(over.size(), "shift"),
                  shown(measure.value.applyAsDouble(over.get(0))),
                  over.get(0).described()));
    }
  }

  private Stream<FlownShift> worst() {
    return shifts.stream()
        .sorted(
            Comparator.comparingDouble(FlownShift::violation)
                .thenComparingDouble(FlownShift.Measure.LEAD.value)
                .reversed());
  }

  private Spread spreadOf(FlownShift.Measure measure) {
    return Spread.of(shifts.stream().mapToDouble(measure.value));
  }

  private static String shown(double figure) {
    return Double.isFinite(figure) ? PlainText.number(figure, 1) : "unbounded";
  }
}
