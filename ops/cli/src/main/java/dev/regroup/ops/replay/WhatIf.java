package dev.regroup.ops.replay;

import dev.regroup.event.MissionChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.StepFinished;
import dev.regroup.mission.Change;
import dev.regroup.mission.Fault;
import dev.regroup.mission.Mission;
import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.cli.Table;
import dev.regroup.reading.ChangeReader;
import dev.regroup.reading.FaultFiles;
import dev.regroup.schemas.log.Entry;
import dev.regroup.simulation.Simulation;
import dev.regroup.state.MissionState;
import dev.regroup.text.PlainText;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import dev.regroup.trace.TraceJson;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A recorded run beside one that shares its past and then meets other faults, or other changes. */
record WhatIf(double at, Trace recorded, Trace simulated) {
  /** Without a file of changes, the later ones are those of the recording. */
  static WhatIf of(
      Playback playback, @Nullable Path faultFile, @Nullable Path changeFile, double at) {
    TraceBuilder recorded = new TraceBuilder(playback.mission());
    List<MissionEvent> past = new ArrayList<>();
    playback.play(
        entry -> {
          if (entry instanceof Entry.Happened happened) {
            recorded.apply(happened.event());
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
    List<Fault> faults =
        faultFile == null
            ? List.of()
            : read(
                faultFile,
                file -> FaultFiles.scripted(then.mission().withChanges(script), file, at));
    Mission other = mission.withChanges(script).withFaults(faults);
    return new WhatIf(at, trace, TraceBuilder.of(other, Simulation.resume(other, past, at)));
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
    out.println(
        "{\"at\":%s,\"recorded\":%s,\"whatIf\":%s}"
            .formatted(
                PlainText.number(at),
                TraceJson.toString(recorded).strip(),
                TraceJson.toString(simulated).strip()));
  }

  void print(PrintWriter out) {
    Table table = new Table("From " + PlainText.number(at) + " s", "Recorded", "What if");
    compare(table, "Status", trace -> trace.status().word());
    compare(table, "Violation", trace -> PlainText.number(trace.violation().total()));
    compare(
        table,
        "Waived",
        trace ->
            PlainText.list(
                trace.steps().stream().flatMap(step -> step.waived().stream()).toList(), 4));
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
                    trace.steps().stream().mapToDouble(StepFinished::time).max().orElse(0), 1)
                + " s");
    table.print(out);
  }

  private void compare(Table table, String what, Function<Trace, String> value) {
    Function<Trace, String> shown = value.andThen(text -> text.isEmpty() ? "nothing" : text);
    table.row(what, shown.apply(recorded), shown.apply(simulated));
  }
}
