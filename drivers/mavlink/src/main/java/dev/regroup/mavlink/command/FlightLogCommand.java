package dev.regroup.mavlink.command;

import dev.regroup.driver.Command;
import dev.regroup.driver.Invocation;
import dev.regroup.driver.Option;
import dev.regroup.health.Thresholds;
import dev.regroup.mavlink.log.FlightLog;
import dev.regroup.narration.Narrator;
import dev.regroup.text.PlainText;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** {@code regroup flight-log}. */
public final class FlightLogCommand {
  private static final Option<Path> FILE =
      Option.parameter("FILE.tlog", Path.class, "A ground station's telemetry log.");
  private static final Option<Double> SILENCE =
      Option.of(
          "--silence",
          "SECONDS",
          Double.class,
          "A vehicle that is silent for so long is lost. Default: 5.");
  private static final Option<Double> DEBOUNCE =
      Option.of(
          "--debounce",
          "SECONDS",
          Double.class,
          "How long a sensor must stay unwell to have failed, or well to have recovered. Default: 2.");
  private static final Option<Boolean> JSON =
      Option.flag("--json", "Print the counts and the events as JSON.");

  private record VehicleJson(
      long heartbeats,
      long positions,
      long positionsWithoutFix,
      List<Map<String, Object>> events) {}

  private record LogJson(
      long frames, long skippedBytes, double duration, Map<Integer, VehicleJson> vehicles) {}

  private FlightLogCommand() {}

  public static Command command() {
    return new Command(
        "flight-log",
        "Shows what failure detection makes of a MAVLink log.",
        List.of(FILE, SILENCE, DEBOUNCE, JSON),
        FlightLogCommand::run);
  }

  private static int run(Invocation call) {
    Path file = call.value(FILE).orElseThrow();
    double silence = call.value(SILENCE).orElse(Thresholds.REAL.silence());
    double debounce = call.value(DEBOUNCE).orElse(Thresholds.REAL.debounce());
    if (!(silence > 0 && debounce >= 0)) {
      throw call.badInput("--silence must be above 0, and --debounce at least 0");
    }
    FlightLog log;
    try (InputStream in = Files.newInputStream(file)) {
      log = FlightLog.read(in, new Thresholds(silence, debounce, Thresholds.REAL.lowBattery()));
    } catch (IOException e) {
      throw call.cannotRead(file, e);
    }
    if (log.frames() == 0) {
      throw call.badInput(file + " is no .tlog file: it holds no MAVLink frame after a time");
    } else if (log.skippedBytes() > 0) {
      call.err()
          .println(
              "warning: skipped "
                  + PlainText.count(log.skippedBytes(), "byte")
                  + " of damaged or cut records");
    }
    if (call.value(JSON).orElse(false)) {
      call.printJson(json(log));
    } else {
      describe(log, call.out());
    }
    return 0;
  }

  private static void describe(FlightLog log, PrintWriter out) {
    out.println(
        "%s over %s s, with %s."
            .formatted(
                PlainText.count(log.frames(), "frame"),
                PlainText.number(log.duration(), 1),
                PlainText.count(log.vehicles().size(), "vehicle")));
    log.vehicles()
        .forEach(
            (system, vehicle) -> {
              out.println();
              out.println(
                  "System %s sent %s and %s, %s without a fix."
                      .formatted(
                          system,
                          PlainText.count(vehicle.heartbeats(), "heartbeat"),
                          PlainText.count(vehicle.positions(), "position"),
                          vehicle.positionsWithoutFix()));
              vehicle
                  .events()
                  .forEach(event -> out.println(Narrator.line(event.time(), sentence(event))));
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

  private static LogJson json(FlightLog log) {
    Map<Integer, VehicleJson> vehicles = new LinkedHashMap<>();
    log.vehicles().forEach((system, vehicle) -> vehicles.put(system, json(vehicle)));
    return new LogJson(log.frames(), log.skippedBytes(), rounded(log.duration()), vehicles);
  }

  private static VehicleJson json(FlightLog.Vehicle vehicle) {
    return new VehicleJson(
        vehicle.heartbeats(),
        vehicle.positions(),
        vehicle.positionsWithoutFix(),
        vehicle.events().stream().map(FlightLogCommand::json).toList());
  }

  private static Map<String, Object> json(FlightLog.Event event) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("time", rounded(event.time()));
    json.put("kind", event.kind().word());
    if (event.sensor() != null) {
      json.put("sensor", event.sensor().word());
    }
    return json;
  }

  private static double rounded(double seconds) {
    return Math.rint(seconds * 1000) / 1000;
  }
}
