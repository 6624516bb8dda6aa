package dev.regroup.ops.drones;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.allocation.Strategy;
import dev.regroup.drone.DroneSetup;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Status;
import dev.regroup.event.StepFinished;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.mission.UnplannableException;
import dev.regroup.narration.Narrator;
import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.cli.Subcommand;
import dev.regroup.ops.cli.Table;
import dev.regroup.ops.http.Json;
import dev.regroup.ops.mission.MissionArgument;
import dev.regroup.reading.MissionFile;
import dev.regroup.simulation.Simulation;
import dev.regroup.text.PlainText;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import dev.regroup.trajectory.Choreography;
import dev.regroup.trajectory.Piece;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description = "Writes the plan as minimum-snap trajectories, one file for each drone.")
final class ExportCommand extends Subcommand {
  private static final double GENTLEST = 0.001;
  private static final double HARSHEST = 1000;

  private record Written(String robot, Path file, double altitude, List<Piece> pieces) {}

  @Mixin MissionArgument argument = new MissionArgument();

  @Option(
      names = "--format",
      required = true,
      paramLabel = "crazyflie",
      description = "Crazyswarm's CSV of polynomials.")
  String format = "";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where the files go. It is made if need be.")
  Path directory = Path.of("");

  @Option(
      names = "--acceleration",
      paramLabel = "M/S2",
      description = "The most that a drone accelerates. Default: 2.")
  double acceleration = 2;

  @Option(names = "--json", description = "Print the files and the steps' times as JSON.")
  boolean json;

  @Override
  public Integer call() {
    if (!format.equals("crazyflie")) {
      throw CommandFailure.badInput(
          "--format must be crazyflie, but is " + PlainText.quoted(format));
    } else if (!(acceleration >= GENTLEST && acceleration <= HARSHEST)) {
      throw CommandFailure.badInput(
          "--acceleration must be from "
              + PlainText.number(GENTLEST)
              + " to "
              + PlainText.number(HARSHEST));
    }
    MissionFile file = argument.read(err());
    Mission mission = file.mission().withFaults(List.of());
    List<MissionEvent> run;
    try {
      run = Simulation.run(mission, Strategy.LOCAL, timing -> {});
    } catch (UnplannableException e) {
      throw file.refusal(e);
    }
    if (TraceBuilder.of(mission, run).status() == Status.BLOCKED) {
      err().println("The mission is blocked, so nothing was written. `regroup plan` says why.");
      return ExitCode.BLOCKED;
    }
    Choreography choreography = Choreography.of(mission, run, acceleration);
    List<Written> files =
        files(mission, file.drones().orElseGet(() -> DroneSetup.stacked(mission)), choreography);
    files.forEach(this::write);
    if (json) {
      out().println(json(mission, choreography, files));
    } else {
      describe(choreography, files);
    }
    return ExitCode.DONE;
  }

  private List<Written> files(Mission mission, DroneSetup setup, Choreography choreography) {
    Map<String, Written> files = new LinkedHashMap<>();
    for (Robot robot : mission.robots().values()) {
      if (robot.speed() > 0) {
        String name = CrazyflieCsv.fileName(robot.name());
        Written written =
            new Written(
                robot.name(),
                directory.resolve(name),
                requireNonNull(setup.drones().get(robot.name())).altitude(),
                requireNonNull(choreography.trajectories().get(robot.name())));
        Written other = files.put(name.toLowerCase(Locale.ROOT), written);
        if (other != null) {
          throw CommandFailure.badInput(
              "%s and %s differ only in case, so one's file could replace the other's"
                  .formatted(PlainText.quoted(other.robot()), PlainText.quoted(robot.name())));
        }
      }
    }
    return List.copyOf(files.values());
  }

  private void write(Written drone) {
    try {
      Files.createDirectories(directory);
      Files.writeString(drone.file(), CrazyflieCsv.of(drone.pieces(), drone.altitude()));
    } catch (IOException e) {
      throw CommandFailure.cannotWrite(drone.file(), e);
    }
    if (drone.pieces().size() > CrazyflieCsv.MOST_PIECES) {
      err()
          .println(
              "warning: %s has %s pieces, and a Crazyflie holds %s at a time"
                  .formatted(drone.robot(), drone.pieces().size(), CrazyflieCsv.MOST_PIECES));
    }
  }

  private void describe(Choreography choreography, List<Written> files) {
    Table table = new Table("DRONE", "ALTITUDE", "PIECES", "FILE");
    for (Written drone : files) {
      table.row(
          drone.robot(),
          PlainText.number(drone.altitude()) + " m",
          String.valueOf(Math.max(2, drone.pieces().size())),
          drone.file().toString());
    }
    table.print(out());
    out().println();
    for (StepFinished step : choreography.steps()) {
      List<String> done =
          step.done().entrySet().stream()
              .map(task -> task.getKey() + " by " + task.getValue())
              .toList();
      if (!done.isEmpty()) {
        out().println(Narrator.line(step.time(), PlainText.list(done, 10)));
      }
    }
    Trace.Cycle cycle = choreography.cycle();
    String repeats =
        cycle == null ? "" : ", and repeats from " + PlainText.number(cycle.from(), 1) + " s on";
    out()
        .println(
            "Start all drones at once. The flight takes "
                + PlainText.number(choreography.duration(), 1)
                + " s"
                + repeats
                + ".");
  }

  private static ObjectNode json(Mission mission, Choreography choreography, List<Written> files) {
    ObjectNode result =
        Json.object().put("mission", mission.id()).put("duration", choreography.duration());
    ObjectNode drones = result.putObject("drones");
    files.forEach(
        drone ->
            drones
                .putObject(drone.robot())
                .put("file", drone.file().toString())
                .put("altitude", drone.altitude()));
    ArrayNode steps = result.putArray("steps");
    for (StepFinished step : choreography.steps()) {
      ObjectNode entry = steps.addObject().put("time", step.time());
      ObjectNode done = entry.putObject("done");
      step.done().forEach(done::put);
      step.waived().forEach(entry.putArray("waived")::add);
    }
    Trace.Cycle cycle = choreography.cycle();
    result.set(
        "cycle",
        cycle == null ? null : Json.object().put("from", cycle.from()).put("to", cycle.to()));
    return result;
  }
}
