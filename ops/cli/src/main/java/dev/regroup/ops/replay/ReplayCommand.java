package dev.regroup.ops.replay;

import dev.regroup.event.RobotsMoved;
import dev.regroup.narration.Narrator;
import dev.regroup.narration.Summary;
import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.cli.Subcommand;
import dev.regroup.ops.drawing.SvgOption;
import dev.regroup.ops.foxglove.McapExport;
import dev.regroup.ops.history.Feed;
import dev.regroup.ops.stack.ClusterOptions;
import dev.regroup.schemas.log.Entry;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import dev.regroup.trace.TraceJson;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "replay", description = "Rebuilds a mission's trace from its recording.")
final class ReplayCommand extends Subcommand {
  enum Format {
    JSONL,
    CSV,
    MCAP
  }

  @Parameters(paramLabel = "FILE", description = "The recording.")
  Path file = Path.of("");

  @Option(names = "--json", description = "Print the trace, and nothing else.")
  boolean json;

  @Option(
      names = "--at",
      paramLabel = "TIME",
      description = "Stop at this many seconds, and show the state.")
  @Nullable Double at;

  @Option(
      names = "--format",
      paramLabel = "jsonl|csv|mcap",
      description = "List the events, or write an MCAP file for Foxglove.")
  @Nullable Format format;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "For --format mcap: where it goes. Default: standard output.")
  @Nullable Path target;

  @Option(
      names = "--what-if",
      paramLabel = "FILE",
      description =
          "Simulate onward from --at (default: 0) with this file's faults or fleet, and compare.")
  @Nullable Path whatIf;

  @Option(
      names = "--what-if-changes",
      paramLabel = "CHANGES",
      description =
          "The same with this file's changes, in place of those that were recorded after --at.")
  @Nullable Path otherChanges;

  @Option(
      names = "--to-kafka",
      description =
          "Stream the recorded telemetry and health to the staging control plane on --kafka, as a new mission.")
  boolean toKafka;

  @Option(
      names = "--speed",
      paramLabel = "N",
      description = "For --to-kafka: N times real time. Default: 1.")
  double speed = 1;

  @Mixin ClusterOptions cluster = new ClusterOptions();
  @Mixin SvgOption svg = new SvgOption();

  @Override
  public Integer call() throws IOException {
    validate();
    double until = Objects.requireNonNullElse(at, Double.POSITIVE_INFINITY);
    try (Playback playback = new Playback(file)) {
      int code = ExitCode.DONE;
      if (format == Format.MCAP) {
        export(playback, until);
      } else if (format != null) {
        EventList list = new EventList(format == Format.CSV, playback.mission(), out());
        playback.play(
            entry -> {
              if (entry.time() <= until) {
                list.add(playback.record(), entry);
              }
            });
      } else if (compares()) {
        playback.requireWholeMission("a what-if");
        WhatIf comparison =
            WhatIf.of(playback, whatIf, otherChanges, Objects.requireNonNullElse(at, 0.0));
        if (json) {
          comparison.printJson(out());
        } else {
          comparison.print(out());
        }
      } else if (toKafka) {
        playback.requireWholeMission("--to-kafka");
        code = StagingReplay.stream(playback, cluster, speed, until, out());
      } else {
        code = trace(playback, until);
      }
      out().flush();
      playback.reportDamage(err());
      return code;
    }
  }

  private boolean compares() {
    return whatIf != null || otherChanges != null;
  }

  private void validate() {
    if (Stream.of(format != null, compares(), toKafka).filter(given -> given).count() > 1) {
      throw CommandFailure.badInput("choose one of --format, --what-if and --to-kafka");
    } else if (json && (format != null || toKafka)) {
      throw CommandFailure.badInput("--json prints a trace, which --format and --to-kafka do not");
    } else if (svg.given() && (format != null || compares() || toKafka)) {
      throw CommandFailure.badInput("--svg goes with none of --format, --what-if and --to-kafka");
    } else if (target != null && format != Format.MCAP) {
      throw CommandFailure.badInput("--out goes with --format mcap");
    } else if (target == null && format == Format.MCAP && printsToTerminal()) {
      throw CommandFailure.badInput("an MCAP file is not text, so name a file with --out");
    } else if (at != null && !(at >= 0 && Double.isFinite(at))) {
      throw CommandFailure.badInput("--at must be a number of seconds, 0 or more");
    } else if (!(speed > 0)) {
      throw CommandFailure.badInput("--speed must be above 0");
    } else if (toKafka != cluster.brokers().isPresent()) {
      throw CommandFailure.badInput("--to-kafka and --kafka HOST:PORT go together");
    }
  }

  /** Only Linux tells. What {@code System.console()} means differs between Java's releases. */
  private static boolean printsToTerminal() {
    try {
      return Path.of("/dev/stdout").toRealPath().toString().matches("/dev/(pts/|tty).*");
    } catch (IOException pipe) {
      return false;
    }
  }

  private void export(Playback playback, double until) throws IOException {
    if (target != null && Files.exists(target) && Files.isSameFile(target, file)) {
      throw CommandFailure.badInput("--out would overwrite " + file);
    }
    McapExport export =
        new McapExport(playback.mission(), playback.submission().submittedAt(), until);
    playback.play(export::add);
    try (OutputStream bytes =
        target == null ? new FileOutputStream(FileDescriptor.out) : Files.newOutputStream(target)) {
      export.write(bytes);
    } catch (IOException e) {
      throw target == null
          ? CommandFailure.failed("cannot write to standard output")
          : CommandFailure.cannotWrite(target, e);
    }
  }

  private int trace(Playback playback, double until) throws IOException {
    TraceBuilder builder = new TraceBuilder(playback.mission());
    Feed feed = new Feed(playback.mission());
    RobotSummary robots = new RobotSummary(playback.mission());
    svg.begin(playback.mission(), file);
    playback.play(
        entry -> {
          // A later fix tells where a robot was on its way.
          if (entry instanceof Entry.Happened happened
              && (entry.time() <= until || happened.event() instanceof RobotsMoved)) {
            builder.apply(happened.event());
            robots.apply(happened.event());
            svg.apply(happened.event());
          }
          if (!json && entry.time() <= until) {
            feed.tell(entry)
                .forEach(sentence -> out().println(Narrator.line(entry.time(), sentence)));
          }
        });
    Trace trace = builder.buildUntil(until);
    svg.write(playback.mission(), trace);
    if (json) {
      TraceJson.write(trace, out());
      return ExitCode.of(trace.status());
    }
    out().println();
    if (at != null) {
      robots.print(builder.positionsAt(until), out());
      out().println();
    }
    Summary.of(playback.mission(), trace).forEach(out()::println);
    return ExitCode.of(trace.status());
  }
}
