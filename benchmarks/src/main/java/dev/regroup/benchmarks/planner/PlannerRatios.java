package dev.regroup.benchmarks.planner;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;

/** Runs JMH, and then sets each result beside its baselines, as far as those were run. */
public final class PlannerRatios {
  /** From the name of a result to that of a baseline, as a pattern and its replacement. */
  private static final List<Map.Entry<String, String>> BASELINES =
      List.of(
          Map.entry("regroup(Afresh| robots=250)", "kuhnMunkres"),
          Map.entry("regroup robots=250", "regroupAfresh"),
          Map.entry("LOCAL", "GLOBAL"),
          Map.entry("robots=10000", "robots=1000"),
          Map.entry("recoverFromOneFailure (.*)", "fileToFirstPlan $1 shape=squads"));

  private PlannerRatios() {}

  public static void main(String[] arguments) throws RunnerException, CommandLineOptionException {
    Map<String, Double> scores = new TreeMap<>();
    for (RunResult result : new Runner(new CommandLineOptions(arguments)).run()) {
      BenchmarkParams run = result.getParams();
      scores.put(
          run.getBenchmark().substring(PlannerRatios.class.getPackageName().length() + 1)
              + run.getParamsKeys().stream()
                  .map(key -> " " + key + "=" + run.getParam(key))
                  .collect(Collectors.joining()),
          result.getPrimaryResult().getScore());
    }
    scores.forEach(
        (name, score) -> {
          for (Map.Entry<String, String> rule : BASELINES) {
            String baseline = name.replaceFirst(rule.getKey(), rule.getValue());
            Double other = scores.get(baseline);
            if (other != null && !baseline.equals(name)) {
              System.out.printf(
                  Locale.ROOT, "ratio %8.4f   %s, to %s%n", score / other, name, baseline);
            }
          }
        });
  }
}
