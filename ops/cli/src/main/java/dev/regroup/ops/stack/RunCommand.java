package dev.regroup.ops.stack;

import dev.regroup.driver.Driver;
import dev.regroup.event.Halted;
import dev.regroup.event.OperatorActed;
import dev.regroup.gateway.Drivers;
import dev.regroup.gateway.EndingReader;
import dev.regroup.mission.Mission;
import dev.regroup.narration.Narrator;
import dev.regroup.narration.Summary;
import dev.regroup.ops.access.AccessPolicy;
import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.cli.Subcommand;
import dev.regroup.ops.history.Feed;
import dev.regroup.ops.logging.Logging;
import dev.regroup.ops.mission.MissionArgument;
import dev.regroup.ops.missions.Archive;
import dev.regroup.ops.missions.Fleets;
import dev.regroup.reading.MissionFile;
import dev.regroup.schemas.Answers;
import dev.regroup.schemas.KafkaSettings;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.HistoryReader;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.log.MissionWriter;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceJson;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    description = "Flies a mission on simulated robots, through Kafka and every service.")
@SuppressWarnings("NullAway.Init")
final class RunCommand extends Subcommand {
  private static final Duration LONGEST_LANDING = Duration.ofMinutes(15);

  @Mixin MissionArgument argument;

  @Option(
      names = "--speed",
      paramLabel = "N",
      description = "Fly at N times real time. Default: 4, or 1 with --console.")
  @Nullable Double speed;

  @Option(
      names = "--fleet",
      paramLabel = "KIND",
      description =
          "The kind of robot: simulated (the default), mavlink-sim, mavlink, vda5050-sim or vda5050.")
  String fleet = Entry.Submission.SIMULATED;

  @Option(names = "--json", description = "Print the trace, and nothing else.")
  boolean json;

  @Option(
      names = "--record",
      paramLabel = "FILE",
      description = "Write the signed history there, for replay and audit.")
  @Nullable Path record;

  @Option(names = "--console", description = "Serve the console and the API too, until Ctrl-C.")
  boolean console;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "For --console. Default: any that is free.")
  int port;

  /** For the launcher, whose class-data archive must hold the HTTP server's classes too. */
  @Option(names = "--exit-at-end", hidden = true)
  boolean exitAtEnd;

  @Mixin ClusterOptions cluster;
  @Mixin ServiceOptions services;

  @Override
  public Integer call() throws InterruptedException, IOException {
    Logging.configure("off", "off", false);
    MissionFile file = argument.read(err());
    Fleets.objectionToSpeed(fleet, pace()).ifPresent(RunCommand::refuse);
    try (StopSignal stop = new StopSignal();
        ControlPlane plane = new ControlPlane(process(), stop)) {
      plane.start();
      Fleets fleets = plane.bean(Fleets.class);
      fleets
          .objectionTo(fleet, pace())
          .or(() -> fleets.objectionTo(fleet, file))
          .ifPresent(RunCommand::refuse);
      Drivers drivers = plane.bean(Drivers.class);
      FleetAlerts alerts = new FleetAlerts(err());
      drivers.addListener(alerts);
      drivers.named(fleet).flatMap(Driver::notice).ifPresent(err()::println);
      if (console) {
        err().println("The console is at " + plane.url());
      }
      // A cluster that outlives this run may have flown the mission before.
      boolean outside = cluster.brokers().isPresent();
      String id =
          file.mission().id() + (outside ? "-" + UUID.randomUUID().toString().substring(0, 8) : "");
      Optional<String> awaited = drivers.named(fleet).flatMap(Driver::exitWaitsFor);
      RunMonitor flown = fly(file, id, outside || awaited.isPresent(), plane, stop);
      report(file.mission(), flown.trace());
      if (awaited.isPresent()
          && !awaitVehicles(id, awaited.get(), plane, stop)
          && !alerts.anyLeftUnsafe()) {
        alerts.leftUnsafe(id, "the gateway that had its vehicles does not know them to be safe");
      }
      if (console && !exitAtEnd && !stop.requested()) {
        err().println("The console stays at " + plane.url() + " until Ctrl-C.");
        stop.await(plane::supervise);
      }
      return alerts.anyLeftUnsafe() ? ExitCode.FAILED : flown.exitCode();
    } catch (CancellationException e) {
      return ExitCode.FAILED;
    }
  }

  private static void refuse(String objection) {
    throw CommandFailure.badInput(objection);
  }

  private ProcessSettings process() {
    Set<ServiceKind> parts = EnumSet.allOf(ServiceKind.class);
    Listener listener =
        new Listener(
            Listener.LOOPBACK, port, new AccessPolicy(null, null, AccessPolicy.USUAL_RATE), null);
    if (!console) {
      parts.remove(ServiceKind.CONSOLE);
    }
    return new ProcessSettings(
        null,
        cluster,
        0,
        parts,
        console ? listener : null,
        services.properties(),
        services.drivers(),
        Archive.NONE);
  }

  private RunMonitor fly(
      MissionFile file, String id, boolean mustEnd, ControlPlane plane, StopSignal stop) {
    KafkaSettings settings = plane.bean(KafkaSettings.class);
    Wire wire = plane.bean(Wire.class);
    Mission mission = file.mission();
    String user = System.getProperty("user.name");
    RunMonitor monitor = new RunMonitor(mission, console);
    Feed feed = new Feed(mission);
    try (Recorder recorder = new Recorder(record);
        MissionWriter writer = new MissionWriter(settings, wire);
        HistoryReader history = new HistoryReader(settings, wire, id)) {

      Answers.await(writer.send(id, Entry.Submission.of(file, fleet, pace(), user)));

      while (!monitor.over() && !stop.requested()) {
        plane.supervise();
        if (monitor.takeFinish()) {
          Answers.await(
              writer.send(
                  id,
                  new Entry.Happened(
                      new OperatorActed(0, OperatorActed.Action.FINISH, null, user))));
        }
        for (Message message : history.poll(Duration.ofMillis(100))) {
          for (Entry entry : message.entries()) {
            if (!monitor.over()) {
              monitor.apply(entry);
              recorder.append(entry);
              narrate(entry, feed);
              if (entry instanceof Entry.Unknown) {
                throw CommandFailure.failed("the history holds " + Entry.Unknown.CAUSE);
              }
            }
          }
        }
      }
      if (mustEnd) {
        // Or drones would be left in the air, and the cluster's next gateway would fly it on. A
        // mission that has ended ignores this.
        Answers.await(
            writer.send(
                id,
                new Entry.Happened(new OperatorActed(0, OperatorActed.Action.ABORT, null, user))));
      }
    }
    return monitor;
  }

  /** Returns whether they are safe. Any gateway of the cluster may have them, or none just now. */
  private boolean awaitVehicles(String id, String awaited, ControlPlane plane, StopSignal stop)
      throws InterruptedException {
    out().flush();
    long deadline = System.nanoTime() + LONGEST_LANDING.toNanos();
    try (EndingReader endings = new EndingReader(plane.bean(KafkaSettings.class))) {
      Optional<Boolean> safe = endings.leftSafe(id);
      if (safe.isEmpty()) {
        err().println("Waiting for " + awaited + ".");
      }
      for (; safe.isEmpty(); safe = endings.leftSafe(id)) {
        if (System.nanoTime() - deadline > 0) {
          throw CommandFailure.failed("gave up waiting for " + awaited);
        }
        stop.postpone();
        Thread.sleep(100);
      }
      return safe.get();
    }
  }

  private double pace() {
    boolean watched = console || !Entry.Submission.isSimulated(fleet);
    return speed != null ? speed : watched ? 1 : 4;
  }

  private void narrate(Entry entry, Feed feed) {
    if (!json) {
      feed.tell(entry).forEach(sentence -> out().println(Narrator.line(entry.time(), sentence)));
    } else if (entry instanceof Entry.Refusal
        || (entry instanceof Entry.Happened happened && happened.event() instanceof Halted)) {
      // The trace has no place for the cause.
      feed.tell(entry).forEach(err()::println);
    }
  }

  private void report(Mission mission, Trace trace) throws IOException {
    if (json) {
      TraceJson.write(trace, out());
      out().flush();
    } else {
      out().println();
      Summary.of(mission, trace).forEach(out()::println);
    }
  }
}
