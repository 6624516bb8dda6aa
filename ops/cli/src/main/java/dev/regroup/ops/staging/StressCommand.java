package dev.regroup.ops.staging;

import dev.regroup.mission.Mission;
import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.cli.Subcommand;
import dev.regroup.ops.mission.MissionArgument;
import dev.regroup.reading.MissionFile;
import dev.regroup.text.PlainText;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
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

  @Mixin MissionArgument argument = new MissionArgument();

  @Option(
      names = "--scenarios",
      paramLabel = "N",
      description =
          "How many to try; every single failure is tried even so. Default: 10000, or 200 with scripted changes.")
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

  @Option(names = "--json", description = "Print the report as JSON.")
  boolean json;

  @Override
  public Integer call() {
    if (budget != null && (budget < 1 || budget > MOST_SCENARIOS)) {
      throw CommandFailure.badInput("--scenarios must be from 1 to " + MOST_SCENARIOS);
    } else if (failures != null && failures < 1) {
      throw CommandFailure.badInput("--failures must be at least 1");
    } else if (limit != null && !(limit >= 0 && Double.isFinite(limit))) {
      throw CommandFailure.badInput("--max-violation must be a number, 0 or more");
    }
    MissionFile file = argument.read(err());
    StressReport report = file.planning(() -> stress(file.mission()));
    if (json) {
      out().println(report.json());
    } else {
      report.print(out());
    }
    if (limit != null) {
      gate(report, limit);
    }
    return ExitCode.DONE;
  }

  private StressReport stress(Mission mission) {
    int most =
        Objects.requireNonNullElse(
            failures, Math.max(3, Math.min(12, mission.robots().size() / 2)));
    Trials first = Trials.of(mission);
    Scenarios scenarios =
        new Scenarios(
            mission, first, Objects.requireNonNullElse(budget, first.usualBudget()), most, seed);
    List<List<Failure>> all = scenarios.all();
    ProgressBar progress = new ProgressBar(err(), all.size());
    TrialResult[] outcomes = new TrialResult[all.size()];
    int workers = Math.min(8, Runtime.getRuntime().availableProcessors());
    IntStream.range(0, workers)
        .parallel()
        .forEach(
            worker -> {
              Trials trials = Trials.of(mission);
              for (int next = worker; next < outcomes.length; next += workers) {
                outcomes[next] = trials.run(all.get(next));
                progress.advance();
              }
            });
    return new StressReport(
        mission.id(),
        first.intact(),
        List.of(outcomes),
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
