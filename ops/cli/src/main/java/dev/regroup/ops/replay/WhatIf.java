package dev.regroup.ops.replay;

import dev.regroup.event.MissionEvent;
import dev.regroup.event.StepFinished;
import dev.regroup.mission.Fault;
import dev.regroup.mission.Mission;
import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.cli.Table;
import dev.regroup.reading.FaultFiles;
import dev.regroup.schemas.log.Entry;
import dev.regroup.simulation.Simulation;
import dev.regroup.text.PlainText;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import dev.regroup.trace.TraceJson;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A recorded run beside one that shares its past and then meets other faults. */
record WhatIf(double at, Trace recorded, Trace simulated) {
  static WhatIf of(Playback playback, Path faultFile, double at) {
    List<Fault> faults;
    try {
      faults = FaultFiles.scripted(playback.mission(), faultFile, at);
    } catch (IOException e) {
      throw CommandFailure.cannotRead(faultFile, e);
    }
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
    Mission other = playback.mission().withFaults(faults);
    return new WhatIf(
        at, recorded.build(), TraceBuilder.of(other, Simulation.resume(other, past, at)));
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
