package dev.regroup.ops.staging;

import static dev.regroup.ops.staging.Spread.finite;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.ops.cli.Table;
import dev.regroup.ops.http.Json;
import dev.regroup.text.PlainText;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a stress run found. In JSON, a violation of null means blocked.
 *
 * @param untried why it has not tried all of the work, if so
 */
record StressReport(
    String mission,
    TrialResult intact,
    List<TrialResult> outcomes,
    boolean everyPair,
    @Nullable String untried) {
  private static final int SHOWN = 5;

  /** The dearest first, and of equally dear ones those with the fewest failures. */
  List<TrialResult> worst() {
    return outcomes.stream()
        .sorted(
            Comparator.comparingDouble(TrialResult::violation)
                .reversed()
                .thenComparingInt(one -> one.failures().size()))
        .limit(SHOWN)
        .toList();
  }

  static String described(TrialResult outcome) {
    return PlainText.printable(
        shown(outcome.violation())
            + " when "
            + PlainText.list(outcome.failures().stream().map(Failure::toString).toList(), 20));
  }

  void print(PrintWriter out) {
    out.println(
        "%s: %s, with every single failure%s. With none, the violation is %s."
            .formatted(
                mission,
                PlainText.count(outcomes.size(), "scenario"),
                everyPair ? (timed() ? " and every pair at the start" : " and every pair") : "",
                shown(intact.violation())));
    if (untried != null) {
      out.println("Not tried: " + PlainText.printable(untried) + ".");
    }
    if (unproven() > 0) {
      out.println("In " + unproven() + " of them the violation is not proven to be the least.");
    }
    out.println();
    Table spreads =
        new Table("Failures", "Scenarios", "Least", "Median", "90%", "99%", "Worst", "Blocked");
    bySize().forEach((size, spread) -> row(spreads, size.toString(), spread));
    row(spreads, "all", Spread.of(outcomes));
    spreads.print(out);
    print("Robot", Dependence.onRobots(outcomes), out);
    print("Skill", Dependence.onSkills(outcomes), out);
    worst().stream()
        .limit(1)
        .filter(outcome -> outcome.violation() > intact.violation())
        .forEach(outcome -> out.println("\nWorst: " + described(outcome) + "."));
  }

  private static void print(String subject, List<Dependence> ranked, PrintWriter out) {
    Table table = new Table(subject, "Lost alone", "Mean when lost", "Blocked");
    for (Dependence one : ranked.subList(0, Math.min(SHOWN, ranked.size()))) {
      Spread spread = one.spread();
      table.row(
          one.name(),
          shown(one.alone()),
          PlainText.number(spread.mean(), 2),
          spread.blocked() + " of " + spread.scenarios());
    }
    out.println();
    table.print(out);
  }

  ObjectNode json() {
    ObjectNode json =
        Json.object()
            .put("mission", mission)
            .put("everyPair", everyPair)
            .put("unproven", unproven())
            .put("untried", untried);
    json.put("intact", finite(intact.violation())).setAll(json(Spread.of(outcomes)));
    ArrayNode sizes = json.putArray("byFailures");
    bySize()
        .forEach((size, spread) -> sizes.addObject().put("failures", size).setAll(json(spread)));
    json.set("robots", json(Dependence.onRobots(outcomes)));
    json.set("skills", json(Dependence.onSkills(outcomes)));
    ArrayNode worst = json.putArray("worstScenarios");
    for (TrialResult outcome : worst()) {
      ArrayNode faults =
          worst.addObject().put("violation", finite(outcome.violation())).putArray("faults");
      outcome.failures().forEach(failure -> failure.addTo(faults));
    }
    return json;
  }

  private static ArrayNode json(List<Dependence> ranked) {
    ArrayNode json = Json.object().arrayNode();
    ranked.forEach(
        one ->
            json.addObject()
                .put("name", one.name())
                .put("alone", finite(one.alone()))
                .setAll(json(one.spread())));
    return json;
  }

  private static ObjectNode json(Spread spread) {
    return Json.object()
        .put("scenarios", spread.scenarios())
        .put("blocked", spread.blocked())
        .put("mean", spread.mean())
        .put("least", finite(spread.quantile(0)))
        .put("median", finite(spread.quantile(0.5)))
        .put("p90", finite(spread.quantile(0.9)))
        .put("p99", finite(spread.quantile(0.99)))
        .put("worst", finite(spread.quantile(1)));
  }

  private boolean timed() {
    return outcomes.stream()
        .flatMap(outcome -> outcome.failures().stream())
        .anyMatch(failure -> failure.time() > 0);
  }

  private long unproven() {
    return outcomes.stream().filter(outcome -> !outcome.optimal() && !outcome.blocked()).count();
  }

  private Map<Integer, Spread> bySize() {
    return outcomes.stream()
        .collect(
            Collectors.groupingBy(
                outcome -> outcome.failures().size(),
                TreeMap::new,
                Collectors.collectingAndThen(Collectors.toList(), Spread::of)));
  }

  private static void row(Table table, String label, Spread spread) {
    List<String> cells = new ArrayList<>(List.of(label, String.valueOf(spread.scenarios())));
    Stream.of(0.0, 0.5, 0.9, 0.99, 1.0).forEach(share -> cells.add(shown(spread.quantile(share))));
    cells.add(String.valueOf(spread.blocked()));
    table.row(cells.toArray(String[]::new));
  }

  private static String shown(double violation) {
    return Double.isFinite(violation) ? PlainText.number(violation) : "blocked";
  }
}
