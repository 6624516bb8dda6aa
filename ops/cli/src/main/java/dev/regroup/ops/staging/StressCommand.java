package dev.regroup.ops.staging;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.mission.Mission;
import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.cli.Subcommand;
import dev.regroup.ops.mission.MissionArgument;
import dev.regroup.reading.MissionFile;
import dev.regroup.text.PlainText;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "stress",
    description = "Tries a mission against many failures, offline, and shows what it depends on.")
final class StressCommand extends Subcommand {
  private static final int MOST_SCENARIOS = 1_000_000;
  private static final int USUAL_SHIFTS = 20;
  private static final double USUAL_OUTAGE = 600;
  private static final double LONGEST_OUTAGE = 86_400;

  @Mixin MissionArgument argument = new MissionArgument();

  @Option(
      names = "--scenarios",
      paramLabel = "N",
      description =
          "How many to try; every single failure is tried even so. Default: 10000, 200 with scripted changes, or 20 with orders.")
  @Nullable Integer budget;

  @Option(
      names = "--failures",
      paramLabel = "N",
      description =
          "The most failures in one scenario. Default: half the robots, but from 3 to 12.")
  @Nullable Integer failures;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same sample. Default: 1.")
  long seed = 1;

  @Option(
      names = "--max-violation",
      paramLabel = "N",
      description = "Exit with 1 if a scenario costs more or is blocked, or if work went untried.")
  @Nullable Double limit;

  @Option(
      names = "--longest-outage",
      paramLabel = "SECONDS",
      description = "With orders: how long a robot may be down. Default: 600.")
  @Nullable Double longestOutage;

  @Option(
      names = "--max-lead",
      paramLabel = "SECONDS",
      description = "With orders: exit with 1 if a shift's mean lead time is longer.")
  @Nullable Double mostLead;

  @Option(
      names = "--max-lead95",
      paramLabel = "SECONDS",
      description = "The same for the time within which 95%% of its orders are done.")
  @Nullable Double mostLead95;

  @Option(
      names = "--max-late",
      paramLabel = "N",
      description = "The same for its number of late orders.")
  @Nullable Double mostLate;

  @Option(names = "--json", description = "Print the report as JSON.")
  boolean json;

  @Override
  public Integer call() {
    if (budget != null && (budget < 1 || budget > MOST_SCENARIOS)) {
      throw CommandFailure.badInput("--scenarios must be from 1 to " + MOST_SCENARIOS);
    } else if (failures != null && failures < 1) {
      throw CommandFailure.badInput("--failures must be at least 1");
    } else if (longestOutage != null && !(longestOutage >= 1 && longestOutage <= LONGEST_OUTAGE)) {
      throw CommandFailure.badInput("--longest-outage must be from 1 s to a day");
    }
    Map<FlownShift.Measure, Double> limits = new EnumMap<>(FlownShift.Measure.class);
    bound(limits, FlownShift.Measure.VIOLATION, "--max-violation", limit);
    bound(limits, FlownShift.Measure.LEAD, "--max-lead", mostLead);
    bound(limits, FlownShift.Measure.LEAD_95, "--max-lead95", mostLead95);
    bound(limits, FlownShift.Measure.LATE, "--max-late", mostLate);
    MissionFile file = argument.read(err());
    Mission mission = file.mission();
    int most =
        Objects.requireNonNullElse(
            failures, Math.max(3, Math.min(12, mission.robots().size() / 2)));
    if (mission.scriptsOrders()) {
      OutageReport report = file.planning(() -> flyShifts(mission, most));
      print(report.json(), report::print);
      limits.forEach(report::gate);
    } else if (Stream.of(longestOutage, mostLead, mostLead95, mostLate)
        .anyMatch(Objects::nonNull)) {
      throw CommandFailure.badInput(
          "outages and lead times are for a mission with orders, and this one has none");
    } else {
      StressReport report = file.planning(() -> stress(mission, most));
      print(report.json(), report::print);
      Optional.ofNullable(limit).ifPresent(highest -> gate(report, highest));
    }
    return ExitCode.DONE;
  }

  private static void bound(
      Map<FlownShift.Measure, Double> limits,
      FlownShift.Measure measure,
      String option,
      @Nullable Double highest) {
    if (highest != null && !(highest >= 0 && Double.isFinite(highest))) {
      throw CommandFailure.badInput(option + " must be a number, 0 or more");
    }
    Optional.ofNullable(highest).ifPresent(value -> limits.put(measure, value));
  }

  private void print(ObjectNode asJson, Consumer<PrintWriter> asText) {
    if (json) {
      out().println(asJson);
    } else {
      asText.accept(out());
    }
  }

  private OutageReport flyShifts(Mission mission, int most) {
    FlownShift intact = FlownShift.of(mission, List.of());
    List<List<Failure>> all =
        Outages.sample(
            mission,
            intact.report().seconds(),
            Objects.requireNonNullElse(budget, USUAL_SHIFTS),
            most,
            Objects.requireNonNullElse(longestOutage, USUAL_OUTAGE),
            seed);
    return new OutageReport(intact, tryAll(all, () -> outages -> FlownShift.of(mission, outages)));
  }

  /** Each thread has a way of its own to try a scenario. */
  private <T> List<T> tryAll(
      List<List<Failure>> all, Supplier<Function<List<Failure>, T>> perThread) {
    ProgressBar progress = new ProgressBar(err(), all.size());
    Map<Integer, T> outcomes = new ConcurrentSkipListMap<>();
    int workers = Math.min(8, Runtime.getRuntime().availableProcessors());
    IntStream.range(0, workers)
        .parallel()
        .forEach(
            worker -> {
              Function<List<Failure>, T> trial = perThread.get();
              for (int next = worker; next < all.size(); next += workers) {
                outcomes.put(next, trial.apply(all.get(next)));
                progress.advance();
              }
            });
    return List.copyOf(outcomes.values());
  }

  private StressReport stress(Mission mission, int most) {
    Trials first = Trials.of(mission);
    Scenarios scenarios =
        new Scenarios(
            mission, first, Objects.requireNonNullElse(budget, first.usualBudget()), most, seed);
    List<List<Failure>> all = scenarios.all();
    return new StressReport(
        mission.id(),
        first.intact(),
        tryAll(all, () -> Trials.of(mission)::run),
        scenarios.hasEveryPair(),
        all.isEmpty() ? "no robot has a skill to lose" : first.untried().orElse(null));
  }

  private static void gate(StressReport report, double limit) {
    List<TrialResult> over =
        Stream.concat(Stream.of(report.intact()), report.outcomes().stream())
            .filter(outcome -> outcome.violation() > limit)
            .sorted(Comparator.comparingInt(outcome -> outcome.failures().size()))
            .toList();
    if (!over.isEmpty()) {
      throw CommandFailure.failed(
          "the violation is above %s in %s; the simplest is %s"
              .formatted(
                  PlainText.number(limit),
                  PlainText.count(over.size(), "scenario"),
                  over.get(0).failures().isEmpty()
                      ? "the one with no failure"
                      : StressReport.described(over.get(0))));
    } else if (report.untried() != null) {
      throw CommandFailure.failed(
          "the gate cannot vouch for work that it has not tried: "
              + PlainText.printable(report.untried()));
    }
  }
}
