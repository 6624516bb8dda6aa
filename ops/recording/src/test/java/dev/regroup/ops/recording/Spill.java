package dev.regroup.ops.recording;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.MissionChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Order;
import dev.regroup.event.RobotsMoved;
import dev.regroup.geometry.Point;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The robot drives east at 1 m/s from x = 0. The area from x = 12 on is closed at second 10. */
public final class Spill {
  private static final History HONEST =
      History.of(
          """
          id: spill
          workspace: {bounds: [0, 0, 100, 100], regions: {dock: {center: [90, 50], radius: 1}}}
          robots:
            r1: {at: [0, 50], speed: 1, skills: [lift]}
          tasks: {load: {skill: lift, region: dock, penalty: 1}}
          changes: [{time: 10, close: {spill: [[12, 45], [20, 45], [20, 55], [12, 55]]}}]
          """);
  public static final MissionEvent CLOSURE =
      HONEST.events().stream().filter(MissionChanged.class::isInstance).findFirst().orElseThrow();
  public static final MissionEvent STOP = new CommandIssued(10, 2, "r1", 0, new Order.Hold());

  private Spill() {}

  /** The first plan and its move, and then these. */
  public static Path record(Path directory, MissionEvent... rest) throws IOException {
    List<MissionEvent> events =
        new ArrayList<>(HONEST.events().stream().filter(event -> event.time() == 0).toList());
    events.add(seen(1));
    events.addAll(List.of(rest));
    return new History(HONEST.source(), events).record(directory);
  }

  public static RobotsMoved seen(double time) {
    return seen(time, time);
  }

  public static RobotsMoved seen(double time, double x) {
    return new RobotsMoved(time, List.of(new RobotsMoved.Fix("r1", time, new Point(x, 50))));
  }

  public static CommandReported heard(double time) {
    return new CommandReported(
        time, 2, "r1", CommandReported.Outcome.ACCEPTED, new Point(time, 50), "");
  }
}
