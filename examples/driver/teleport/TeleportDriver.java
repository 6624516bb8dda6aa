package teleport;

import dev.regroup.driver.Command;
import dev.regroup.driver.Driver;
import dev.regroup.driver.DriverProvider;
import dev.regroup.driver.Fleet;
import dev.regroup.driver.FleetContext;
import dev.regroup.driver.Invocation;
import dev.regroup.driver.Option;
import dev.regroup.driver.StatusReport;
import dev.regroup.driver.StatusReport.Acknowledgement;
import dev.regroup.driver.Uplink;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported.Outcome;
import dev.regroup.event.Order;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.reading.MissionFile;
import dev.regroup.reading.SectionReader;
import dev.regroup.reading.SectionValue;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A whole kind of robot that Regroup knows nothing of. Its robots end each command at once. */
public final class TeleportDriver implements DriverProvider {
  private static final Option<Double> DRAIN =
      Option.of("--drain", "SHARE", Double.class, "What each teleporter's charge is short of.");
  private static final Option<Path> MISSION = Option.parameter("MISSION", Path.class, "The file.");

  /** {@code teleport: {charges: {ROBOT: SHARE}}}. */
  public static final class Charges implements SectionReader<Map<String, Double>> {
    @Override
    public String key() {
      return "teleport";
    }

    @Override
    public String schema() {
      return "{\"required\": [\"charges\"]}";
    }

    @Override
    public Map<String, Double> read(SectionValue section, Mission mission) {
      Map<String, Double> charges = new TreeMap<>();
      SectionValue listed = section.mapping("the teleport section", "charges").required("charges");
      listed
          .named("robots")
          .forEach((robot, share) -> charges.put(robot, share.number("a charge")));
      if (!mission.robots().keySet().containsAll(charges.keySet())) {
        listed.error("these are not the mission's robots");
      }
      return charges;
    }
  }

  private static Map<String, Double> chargesIn(MissionFile file) {
    return file.section(Charges.class).orElse(Map.of());
  }

  @Override
  public List<Option<?>> options() {
    return List.of(DRAIN);
  }

  @Override
  public List<Command> commands() {
    return List.of(
        new Command(
            "charges",
            "Prints the teleporters' charges.",
            List.of(MISSION),
            call -> {
              call.printJson(chargesIn(call.readMission(call.value(MISSION).orElseThrow())));
              return 0;
            }));
  }

  @Override
  public List<Driver> drivers(Invocation settings) {
    double drain = settings.value(DRAIN).orElse(0.0);
    return List.of(
        new Driver() {
          @Override
          public String name() {
            return "teleport";
          }

          @Override
          public Fleet connect(FleetContext context) {
            return new Teleporters(context.file(), drain, context.uplink());
          }
        });
  }

  private static final class Teleporters implements Fleet {
    private final Map<String, Point> places = new HashMap<>();
    private final Map<String, Double> charges;
    private final double drain;
    private final Uplink uplink;

    Teleporters(MissionFile file, double drain, Uplink uplink) {
      file.mission().robots().forEach((name, robot) -> places.put(name, robot.at()));
      charges = chargesIn(file);
      this.drain = drain;
      this.uplink = uplink;
    }

    @Override
    public void start(double time, List<CommandIssued> unfinished) {
      unfinished.forEach(this::obey);
    }

    @Override
    public void obey(CommandIssued command) {
      String robot = command.robot();
      if (command.order() instanceof Order.Move move) {
        places.put(robot, move.goal());
      }
      // A flat one never ends its work, so the task must go to another.
      boolean stuck = command.order() instanceof Order.Work && charge(robot) == 0;
      report(robot, new Acknowledgement(command.id(), stuck ? Outcome.ACCEPTED : Outcome.DONE, ""));
    }

    @Override
    public Duration tick() {
      places.keySet().forEach(robot -> report(robot, null));
      uplink.pulse();
      return Duration.ofMillis(200);
    }

    private double charge(String robot) {
      return Math.max(0, charges.getOrDefault(robot, 1.0) - drain);
    }

    private void report(String robot, @Nullable Acknowledgement answer) {
      uplink.status(
          new StatusReport(robot, 0, places.get(robot), false, List.of(), charge(robot), answer));
    }
  }
}
