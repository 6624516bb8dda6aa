package dev.regroup.execution;

import dev.regroup.event.CommandAbandoned;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Order;
import java.util.ArrayList;
import java.util.List;

/** The events of one call to {@link Execution#advance}. */
final class Outbox {
  final double now;
  final List<MissionEvent> events = new ArrayList<>();
  private final int revision;
  private long nextCommand;

  Outbox(double now, int revision, long nextCommand) {
    this.now = now;
    this.revision = revision;
    this.nextCommand = nextCommand;
  }

  void command(RobotRun run, Order order) {
    events.add(new CommandIssued(now, nextCommand++, run.name(), Math.max(0, revision), order));
  }

  void abandon(RobotRun run, String skill, String reason) {
    events.add(new CommandAbandoned(now, run.name(), skill, reason));
  }
}
