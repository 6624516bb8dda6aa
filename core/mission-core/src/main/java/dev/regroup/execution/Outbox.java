package dev.regroup.execution;

import dev.regroup.event.CommandAbandoned;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.Jammed;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Order;
import dev.regroup.event.TrafficPlanned;
import dev.regroup.state.MissionState;
import java.util.ArrayList;
import java.util.List;

/** The events of one call to {@link Execution#advance}. */
final class Outbox {
  private static final int MOST_REPEATS = 3;
  private static final double REPEATS_WITHIN = 5;

  private final List<MissionEvent> events = new ArrayList<>();
  private final double now;
  private final int revision;
  private long nextCommand;

  Outbox(double now, int revision, long nextCommand) {
    this.now = now;
    this.revision = revision;
    this.nextCommand = nextCommand;
  }

  double now() {
    return now;
  }

  List<MissionEvent> events() {
    return events;
  }

  void report(MissionEvent event) {
    events.add(event);
  }

  void command(String robot, Order order) {
    events.add(new CommandIssued(now, nextCommand++, robot, Math.max(0, revision), order));
  }

  void abandon(String robot, String skill, String reason) {
    events.add(new CommandAbandoned(now, robot, skill, reason));
  }

  /** A jam that revisions have answered again and again, to no avail, blocks the mission. */
  void jam(MissionState state, Jammed jam, double tolerance) {
    boolean inVain =
        state.jams().all().stream()
                .filter(
                    old ->
                        old.robot().equals(jam.robot())
                            && old.subject().equals(jam.subject())
                            && old.time() > now - REPEATS_WITHIN)
                .count()
            >= MOST_REPEATS;
    events.add(inVain ? new TrafficPlanned(now, tolerance, List.of(), jam.reason()) : jam);
  }
}
