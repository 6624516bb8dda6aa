package dev.regroup.ops.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.regroup.allocation.Strategy;
import dev.regroup.event.MissionChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.StepFinished;
import dev.regroup.mission.Change;
import dev.regroup.mission.Fault;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.cli.Table;
import dev.regroup.ops.http.Json;
import dev.regroup.ops.shift.ShiftText;
import dev.regroup.reading.ChangeReader;
import dev.regroup.reading.Supposition;
import dev.regroup.report.ShiftLog;
import dev.regroup.report.ShiftReport;
import dev.regroup.schemas.log.Entry;
import dev.regroup.simulation.Simulation;
import dev.regroup.state.MissionState;
import dev.regroup.state.OrderState;
import dev.regroup.text.PlainText;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import dev.regroup.trace.TraceJson;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A recorded run beside one that shares its past and then meets other faults or changes, or beside
 * one with another fleet.
 *
 * @param sameFleet with another fleet, the recorded one in simulation, which is the fair comparison
 */
record WhatIf(double at, Run recorded, @Nullable Run sameFleet, Run supposed) {
  record Run(Trace trace, ShiftReport report) {
    static Run of(Mission mission, List<MissionEvent> history) {
      return new Run(TraceBuilder.of(mission, history), ShiftLog.of(mission, history).report());
    }
  }

  /** Without a file of changes, the later ones are those of the recording. */
  static WhatIf of(
      Playback playback, @Nullable Path faultFile, @Nullable Path changeFile, double at) {
    TraceBuilder recorded = new TraceBuilder(playback.mission());
    ShiftLog log = new ShiftLog(playback.mission());
    List<MissionEvent> past = new ArrayList<>();
    playback.play(
        entry -> {
          if (entry instanceof Entry.Happened happened) {
            recorded.apply(happened.event());
            log.apply(happened.event());
            if (entry.time() <= at) {
              past.add(happened.event());
            }
          }
        });
    Trace trace = recorded.build();
    Mission mission = playback.mission();
    MissionState then = new MissionState(mission);
    past.forEach(then::apply);
    int fallen =
        (int)
            trace.changes().stream()
                .filter(changed -> changed.scripted() && changed.time() <= at)
                .count();
    List<Change.Scripted> script = new ArrayList<>(mission.changes().subList(0, fallen));
    script.addAll(
        changeFile != null
            ? read(changeFile, file -> ChangeReader.script(then, file, at))
            : Stream.concat(
                    mission.changes().stream().skip(fallen),
                    trace.changes().stream()
                        .filter(changed -> changed.time() > at && wasAskedFor(changed))
                        .map(changed -> new Change.Scripted(changed.time(), changed.change())))
                .sorted(Comparator.comparingDouble(Change.Scripted::time))
                .toList());
    Supposition supposition =
        faultFile == null
            ? new Supposition(null, List.of())
            : read(
                faultFile, file -> Supposition.read(then.mission().withChanges(script), file, at));
    Mission scripted = mission.withChanges(script);
    Run asFlown = new Run(trace, log.report());
    Map<String, Robot> robots = supposition.robots();
    List<Fault> faults = Objects.requireNonNullElseGet(supposition.faults(), () -> faultsOf(trace));
    if (robots == null) {
      Mission other = scripted.withFaults(faults);
      return new WhatIf(at, asFlown, null, Run.of(other, Simulation.resume(other, past, at)));
    }
    return new WhatIf(at, asFlown, fly(scripted, faults), fly(scripted.withRobots(robots), faults));
  }

  private static Run fly(Mission mission, List<Fault> faults) {
    Mission failing =
        mission.withFaults(
            faults.stream().filter(fault -> mission.robots().containsKey(fault.robot())).toList());
    return Run.of(failing, Simulation.run(failing, Strategy.LOCAL, timing -> {}));
  }

  private static List<Fault> faultsOf(Trace trace) {
    return trace.faults().stream()
        .map(
            change ->
                new Fault(null, change.time(), change.robot(), change.lost(), change.restored(), 0))
        .toList();
  }

  /** Whether someone outside the mission made the change. */
  static boolean wasAskedFor(MissionChanged changed) {
    return !changed.scripted()
        && changed.refusedBecause() == null
        && !changed.by().equals(MissionChanged.BY_ITSELF);
  }

  private interface Reading<T> {
    T from(Path file) throws IOException;
  }

  private static <T> T read(Path file, Reading<T> reading) {
    try {
      return reading.from(file);
    } catch (IOException e) {
      throw CommandFailure.cannotRead(file, e);
    }
  }

  void printJson(PrintWriter out) {
    ObjectNode json = Json.object().putRawValue("at", new RawValue(PlainText.number(at)));
    ObjectNode reports = Json.object();
    runs("recorded", "sameFleet", "whatIf")
        .forEach(
            (key, run) -> {
              json.putRawValue(key, new RawValue(TraceJson.toString(run.trace()).strip()));
              reports.putPOJO(key, run.report());
            });
    out.println(new String(Json.bytes(json.set("reports", reports)), UTF_8));
  }

  private Map<String, Run> runs(String first, String second, String third) {
    Map<String, Run> runs = new LinkedHashMap<>(Map.of(first, recorded));
    Optional.ofNullable(sameFleet).ifPresent(run -> runs.put(second, run));
    runs.put(third, supposed);
    return runs;
  }

  void print(PrintWriter out) {
    Table table =
        new Table(
            Stream.concat(
                    Stream.of("From " + PlainText.number(at) + " s"),
                    runs("Recorded", "Same fleet, simulated", "What if").keySet().stream())
                .toArray(String[]::new));
    compare(table, "Status", trace -> trace.status().word());
    compare(table, "Violation", trace -> PlainText.number(trace.violation().total()));
    compare(
        table,
        "Waived",
        trace ->
            PlainText.list(
                Stream.concat(
                        trace.steps().stream().flatMap(step -> step.waived().stream()),
                        trace.orders().stream()
                            .filter(order -> order.phase() == OrderState.Phase.WAIVED)
                            .map(OrderState::name))
                    .toList(),
                4));
    compare(table, "Faults", trace -> String.valueOf(trace.faults().size()));
    compare(
        table,
        "Hand-overs",
        trace ->
            String.valueOf(
                trace.revisions().stream()
                    .mapToInt(one -> one.decision().handOvers().size())
                    .sum()));
    compare(
        table,
        "Last step",
        trace ->
            PlainText.number(
                    Stream.concat(
                            trace.steps().stream().map(StepFinished::time),
                            trace.orders().stream()
                                .flatMap(order -> order.made().stream())
                                .map(OrderState.Made::time))
                        .mapToDouble(time -> time)
                        .max()
                        .orElse(0),
                    1)
                + " s");
    if (!recorded.trace().orders().isEmpty() || !supposed.trace().orders().isEmpty()) {
      ShiftText.figures()
          .forEach((what, figure) -> row(table, what, run -> figure.apply(run.report())));
    }
    table.print(out);
  }

  private void compare(Table table, String what, Function<Trace, String> value) {
    row(table, what, run -> value.apply(run.trace()));
  }

  private void row(Table table, String what, Function<Run, String> value) {
    table.row(
        Stream.concat(
                Stream.of(what),
                Stream.of(recorded, sameFleet, supposed)
                    .filter(Objects::nonNull)
                    .map(value)
                    .map(text -> text.isEmpty() ? "nothing" : text))
            .toArray(String[]::new));
  }
}
