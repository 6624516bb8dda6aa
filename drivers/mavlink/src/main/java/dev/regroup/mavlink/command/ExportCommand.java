package dev.regroup.mavlink.command;

import static java.util.Objects.requireNonNull;

import dev.regroup.allocation.Strategy;
import dev.regroup.driver.Command;
import dev.regroup.driver.Invocation;
import dev.regroup.driver.Option;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Status;
import dev.regroup.event.StepFinished;
import dev.regroup.mavlink.section.DroneReader;
import dev.regroup.mavlink.section.DroneSetup;
import dev.regroup.mavlink.trajectory.FleetTrajectories;
import dev.regroup.mavlink.trajectory.Piece;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.narration.Narrator;
import dev.regroup.reading.MissionFile;
import dev.regroup.simulation.Simulation;
import dev.regroup.text.PlainText;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code regroup export}. */
public final class ExportCommand {
  private static final double GENTLEST = 0.001;
  private static final double HARSHEST = 1000;
  private static final int BLOCKED = 3;

  private static final Option<Path> MISSION =
      Option.parameter("MISSION", Path.class, "The mission file, in YAML or JSON.");
  private static final Option<String> FORMAT =
      new Option<>("--format", "crazyflie", String.class, true, "Crazyswarm's CSV of polynomials.");
  private static final Option<Path> OUT =
      new Option<>("--out", "DIR", Path.class, true, "Where the files go. It is made if need be.");
  private static final Option<Double> ACCELERATION =
      Option.of(
          "--acceleration", "M/S2", Double.class, "The most that a drone accelerates. Default: 2.");
  private static final Option<Boolean> JSON =
      Option.flag("--json", "Print the files and the steps' times as JSON.");

  private record Written(String robot, Path file, double altitude, List<Piece> pieces) {}

  private record DroneJson(String file, double altitude) {}

  private record StepJson(double time, Map<String, String> done, List<String> waived) {}

  private record ResultJson(
      String mission,
      double duration,
      Map<String, DroneJson> drones,
      List<StepJson> steps,
      Trace.@Nullable Cycle cycle) {}

  private final Invocation call;
  private final Path directory;

  private ExportCommand(Invocation call) {
    this.call = call;
    directory = call.value(OUT).orElseThrow();
  }

  public static Command command() {
    return new Command(
        "export",
        "Writes the plan as minimum-snap trajectories, one file for each drone.",
        List.of(MISSION, FORMAT, OUT, ACCELERATION, JSON),
        call -> new ExportCommand(call).run());
  }

  private int run() {
    String format = call.value(FORMAT).orElseThrow();
    double acceleration = call.value(ACCELERATION).orElse(2.0);
    if (!format.equals("crazyflie")) {
      throw call.badInput("--format must be crazyflie, but is " + PlainText.quoted(format));
    } else if (!(acceleration >= GENTLEST && acceleration <= HARSHEST)) {
      throw call.badInput(
          "--acceleration must be from "
              + PlainText.number(GENTLEST)
              + " to "
              + PlainText.number(HARSHEST));
    }
    MissionFile file = call.readMission(call.value(MISSION).orElseThrow());
    Mission mission = FleetTrajectories.forDrones(file.mission());
    if (mission.workspace().lanes() != null) {
      throw call.badInput("a smooth curve cannot keep to the mission's lanes");
    }
    List<MissionEvent> run =
        file.planning(() -> Simulation.run(mission, Strategy.LOCAL, timing -> {}));
    if (TraceBuilder.of(mission, run).status() == Status.BLOCKED) {
      call.err()
          .println("The mission is blocked, so nothing was written. `regroup plan` says why.");
      return BLOCKED;
    }
    FleetTrajectories flight = FleetTrajectories.of(mission, run, acceleration);
    List<Written> files =
        files(
            mission,
            file.section(DroneReader.class).orElseGet(() -> DroneSetup.stacked(mission)),
            flight);
    files.forEach(this::write);
    if (call.value(JSON).orElse(false)) {
      call.printJson(json(mission, flight, files));
    } else {
      describe(flight, files);
    }
    return 0;
  }

  private List<Written> files(Mission mission, DroneSetup setup, FleetTrajectories flight) {
    Map<String, Written> files = new LinkedHashMap<>();
    for (Robot robot : mission.robots().values()) {
      if (robot.speed() > 0) {
        String name = CrazyflieCsv.fileName(robot.name());
        Written written =
            new Written(
                robot.name(),
                directory.resolve(name),
                requireNonNull(setup.drones().get(robot.name())).altitude(),
                requireNonNull(flight.trajectories().get(robot.name())));
        Written other = files.put(name.toLowerCase(Locale.ROOT), written);
        if (other != null) {
          throw call.badInput(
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
      throw call.cannotWrite(drone.file(), e);
    }
    if (drone.pieces().size() > CrazyflieCsv.MOST_PIECES) {
      call.err()
          .println(
              "warning: %s has %s pieces, and a Crazyflie holds %s at a time"
                  .formatted(drone.robot(), drone.pieces().size(), CrazyflieCsv.MOST_PIECES));
    }
  }

  private void describe(FleetTrajectories flight, List<Written> files) {
    List<List<String>> table = new ArrayList<>();
    table.add(List.of("DRONE", "ALTITUDE", "PIECES", "FILE"));
    for (Written drone : files) {
      table.add(
          List.of(
              drone.robot(),
              PlainText.number(drone.altitude()) + " m",
              String.valueOf(Math.max(2, drone.pieces().size())),
              drone.file().toString()));
    }
    call.printTable(table);
    call.out().println();
    for (StepFinished step : flight.steps()) {
      List<String> done =
          step.done().entrySet().stream()
              .map(task -> task.getKey() + " by " + task.getValue())
              .toList();
      if (!done.isEmpty()) {
        call.out().println(Narrator.line(step.time(), PlainText.list(done, 10)));
      }
    }
    Trace.Cycle cycle = flight.cycle();
    String repeats =
        cycle == null ? "" : ", and repeats from " + PlainText.number(cycle.from(), 1) + " s on";
    call.out()
        .println(
            "Start all drones at once. The flight takes "
                + PlainText.number(flight.duration(), 1)
                + " s"
                + repeats
                + ".");
  }

  private static ResultJson json(Mission mission, FleetTrajectories flight, List<Written> files) {
    Map<String, DroneJson> drones = new LinkedHashMap<>();
    files.forEach(
        drone ->
            drones.put(drone.robot(), new DroneJson(drone.file().toString(), drone.altitude())));
    List<StepJson> steps =
        flight.steps().stream()
            .map(step -> new StepJson(step.time(), step.done(), step.waived()))
            .toList();
    return new ResultJson(mission.id(), flight.duration(), drones, steps, flight.cycle());
  }
}
