package dev.regroup.ops.replay;

import static java.util.Objects.requireNonNull;

import dev.regroup.avro.Acknowledgement;
import dev.regroup.avro.HealthReport;
import dev.regroup.avro.OutcomeData;
import dev.regroup.avro.Telemetry;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.EventObserver;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Order;
import dev.regroup.event.RobotsMoved;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Robot;
import dev.regroup.schemas.ReportSink;
import dev.regroup.schemas.log.ToAvro;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Robots that do what a recording says, whatever they are told. They accept each command, and end
 * it when the recording shows them doing the same, so a control plane that decides as the recorded
 * one did flies the mission again. They act out each recorded event that they observe.
 */
final class RecordedFleet implements EventObserver {
  /** Metres within which a robot has reached the end of a route. */
  private static final double NEAR = 0.5;

  private final String mission;
  private final ReportSink sink;
  private final Map<String, Point> positions = new LinkedHashMap<>();
  private final Map<String, CommandIssued> recorded = new HashMap<>();
  private final Map<String, CommandIssued> live = new HashMap<>();
  private final Set<String> resting = new HashSet<>();

  RecordedFleet(String mission, Collection<Robot> robots, ReportSink sink) {
    this.mission = mission;
    this.sink = sink;
    robots.forEach(this::add);
  }

  void add(Robot robot) {
    positions.put(robot.name(), robot.at());
    resting.add(robot.name());
  }

  /** Keeps every robot from counting as silent. Recorded silences are reported as losses. */
  void heartbeat() {
    positions.keySet().forEach(robot -> report(robot, null));
  }

  /** Takes a command from the live control plane. */
  void command(CommandIssued command) {
    if (positions.containsKey(command.robot())) {
      live.put(command.robot(), command);
      report(command.robot(), new Acknowledgement(command.id(), OutcomeData.ACCEPTED, ""));
      boolean arrived =
          resting.contains(command.robot())
              && leadsTo(command.order(), positions.get(command.robot()));
      if (arrived || command.order().stops()) {
        end(command);
      }
    }
  }

  /**
   * The recorded order that this event ends, if the live control plane has yet to give the same.
   */
  Optional<Order> awaitedFor(MissionEvent event) {
    return event instanceof CommandReported report && liveMatchOf(report).isEmpty()
        ? endedBy(report)
        : Optional.empty();
  }

  @Override
  public void on(RobotsMoved moved) {
    for (RobotsMoved.Fix fix : moved.fixes()) {
      positions.put(fix.robot(), fix.at());
      report(fix.robot(), null);
    }
  }

  @Override
  public void on(HealthChanged change) {
    sink.health(
        HealthReport.newBuilder()
            .setRobot(change.robot())
            .setInjected(true)
            .setLose(change.lost())
            .setRestore(change.restored())
            .setPosition(ToAvro.point(change.at()))
            .build());
  }

  @Override
  public void on(CommandIssued command) {
    recorded.put(command.robot(), command);
    if (command.order() instanceof Order.Move) {
      resting.remove(command.robot());
    }
  }

  @Override
  public void on(CommandReported report) {
    if (endedBy(report).isPresent()) {
      positions.put(report.robot(), report.at());
      resting.add(report.robot());
      liveMatchOf(report).ifPresent(this::end);
      recorded.remove(report.robot());
    }
  }

  private Optional<Order> endedBy(CommandReported report) {
    return Optional.ofNullable(recorded.get(report.robot()))
        .filter(
            command ->
                command.id() == report.id() && report.outcome() == CommandReported.Outcome.DONE)
        .map(CommandIssued::order)
        .filter(order -> order instanceof Order.Move || order instanceof Order.Work);
  }

  private Optional<CommandIssued> liveMatchOf(CommandReported report) {
    Order ended = endedBy(report).orElse(null);
    return Optional.ofNullable(live.get(report.robot()))
        .filter(
            command ->
                ended instanceof Order.Work work
                    ? command.order() instanceof Order.Work asked
                        && asked.task().equals(work.task())
                    : leadsTo(command.order(), report.at()));
  }

  private static boolean leadsTo(Order order, @Nullable Point at) {
    return at != null && order instanceof Order.Move move && move.goal().distanceTo(at) <= NEAR;
  }

  private void end(CommandIssued command) {
    live.remove(command.robot());
    report(command.robot(), new Acknowledgement(command.id(), OutcomeData.DONE, ""));
  }

  private void report(String robot, @Nullable Acknowledgement word) {
    Telemetry report = new Telemetry();
    report.setRobot(robot);
    report.setSource("");
    report.setMission(mission);
    report.setPosition(ToAvro.point(requireNonNull(positions.get(robot))));
    report.setCorner(true);
    report.setAcknowledgement(word);
    sink.telemetry(report);
  }
}
