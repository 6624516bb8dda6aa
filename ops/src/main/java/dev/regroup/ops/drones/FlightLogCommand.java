package dev.regroup.ops.drones;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.health.Thresholds;
import dev.regroup.mavlink.log.FlightLog;
import dev.regroup.narration.Narrator;
import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.cli.Subcommand;
import dev.regroup.ops.http.Json;
import dev.regroup.text.PlainText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "flight-log", description = "Shows what failure detection makes of a MAVLink log.")
final class FlightLogCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "FILE.tlog",
      description = "A ground station's telemetry log.")
  Path file = Path.of("");

  @Option(
      names = "--silence",
      paramLabel = "SECONDS",
      description = "A vehicle that is silent for so long is lost. Default: 5.")
  double silence = Thresholds.REAL.silence();

  @Option(
      names = "--debounce",
      paramLabel = "SECONDS",
      description =
          "How long a sensor must stay unwell to have failed, or well to have recovered. Default: 2.")
  double debounce = Thresholds.REAL.debounce();

  @Option(names = "--json", description = "Print the counts and the events as JSON.")
  boolean json;

  @Override
  public Integer call() {
    if (!(silence > 0 && debounce >= 0)) {
      throw CommandFailure.badInput("--silence must be above 0, and --debounce at least 0");
    }
    FlightLog log;
    try (InputStream in = Files.newInputStream(file)) {
      log = FlightLog.read(in, new Thresholds(silence, debounce, Thresholds.REAL.lowBattery()));
    } catch (IOException e) {
      throw CommandFailure.cannotRead(file, e);
    }
    if (log.frames() == 0) {
      throw CommandFailure.badInput(
          file + " is no .tlog file: it holds no MAVLink frame after a time");
    } else if (log.skippedBytes() > 0) {
      err()
          .println(
              "warning: skipped "
                  + PlainText.count(log.skippedBytes(), "byte")
                  + " of damaged or cut records");
    }
    if (json) {
      out().println(json(log));
    } else {
      describe(log);
    }
    return ExitCode.DONE;
  }

  private void describe(FlightLog log) {
    out()
        .println(
            "%s over %s s, with %s."
                .formatted(
                    PlainText.count(log.frames(), "frame"),
                    PlainText.number(log.duration(), 1),
                    PlainText.count(log.vehicles().size(), "vehicle")));
    log.vehicles()
        .forEach(
            (system, vehicle) -> {
              out().println();
              out()
                  .println(
                      "System %s sent %s and %s, %s without a fix."
                          .formatted(
                              system,
                              PlainText.count(vehicle.heartbeats(), "heartbeat"),
                              PlainText.count(vehicle.positions(), "position"),
                              vehicle.positionsWithoutFix()));
              vehicle
                  .events()
                  .forEach(event -> out().println(Narrator.line(event.time(), sentence(event))));
            });
  }

  private static String sentence(FlightLog.Event event) {
    String sensor = event.sensor() == null ? "" : event.sensor().word();
    return switch (event.kind()) {
      case LOST -> "It is lost.";
      case BACK -> "It is back.";
      case REBOOTED -> "It has rebooted.";
      case SENSOR_FAILED -> "Its " + sensor + " has failed.";
      case SENSOR_RECOVERED -> "Its " + sensor + " has recovered.";
    };
  }

  private static ObjectNode json(FlightLog log) {
    ObjectNode result =
        Json.object()
            .put("frames", log.frames())
            .put("skippedBytes", log.skippedBytes())
            .put("duration", rounded(log.duration()));
    ObjectNode vehicles = result.putObject("vehicles");
    log.vehicles()
        .forEach(
            (system, vehicle) -> {
              ArrayNode events =
                  vehicles
                      .putObject(system.toString())
                      .put("heartbeats", vehicle.heartbeats())
                      .put("positions", vehicle.positions())
                      .put("positionsWithoutFix", vehicle.positionsWithoutFix())
                      .putArray("events");
              for (FlightLog.Event event : vehicle.events()) {
                ObjectNode entry =
                    events
                        .addObject()
                        .put("time", rounded(event.time()))
                        .put("kind", event.kind().word());
                if (event.sensor() != null) {
                  entry.put("sensor", event.sensor().word());
                }
              }
            });
    return result;
  }

  private static double rounded(double seconds) {
    return Math.rint(seconds * 1000) / 1000;
  }
}
