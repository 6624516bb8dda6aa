package dev.regroup.gateway;

import dev.regroup.avro.Bookmark;
import dev.regroup.avro.Directive;
import dev.regroup.avro.DirectiveKind;
import dev.regroup.avro.PartStart;
import dev.regroup.avro.RobotCommand;
import dev.regroup.event.CommandAbandoned;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.PartBegan;
import dev.regroup.schemas.Keys;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.log.OrderPrints;
import dev.regroup.schemas.log.OrderRecords;
import dev.regroup.schemas.log.ToAvro;
import dev.regroup.state.OrderState;
import dev.regroup.streams.Reaction;
import dev.regroup.streams.SubmittedMission;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the gateway's answer to one message goes. */
final class GatewayOutput {
  /**
   * A history takes a snapshot after so many entries, and one more for each of these bytes of the
   * last.
   */
  static final int SNAPSHOT_ENTRIES = 1000;

  private static final int SNAPSHOT_BYTES_PER_ENTRY = 10;

  private final SubmittedMission submitted;
  private final Reaction reaction;
  private final long causedAt;
  private final List<Entry> progress = new ArrayList<>();
  private boolean commanded;

  GatewayOutput(SubmittedMission submitted, Reaction reaction, long causedAt) {
    this.submitted = submitted;
    this.reaction = reaction;
    this.causedAt = causedAt;
  }

  void journal(MissionEvent event) {
    journal(new Entry.Happened(event));
  }

  void journal(Entry entry) {
    reaction.journal(entry);
  }

  /** Starts the history, unless it has begun. */
  void begin() {
    if (reaction.startsMission()) {
      history(submitted.submission());
    }
  }

  /** A part opens as the whole history does, so that any reader can start there. */
  void beginPart(PartBegan began, Collection<Integer> ordersEnded) {
    Bookmark bookmark = reaction.bookmark();
    reaction.send(
        Topic.PARTS,
        submitted.id() + "/" + began.part(),
        new PartStart(
            submitted.id(),
            began.part(),
            bookmark.getHistoryLength(),
            began.time(),
            OrderPrints.pack(ordersEnded)));
    history(submitted.submission());
    history(began);
    history(new Entry.Tolerance(began.time(), bookmark.getTolerance()));
  }

  /** Puts it in the history, unless that has it. */
  void tolerance(double time, double metres) {
    if (reaction.bookmark().getTolerance() != metres) {
      reaction.bookmark().setTolerance(metres);
      history(new Entry.Tolerance(time, metres));
    }
  }

  boolean snapshotDue() {
    Bookmark bookmark = reaction.bookmark();
    return bookmark.getHistoryLength()
        >= Math.max(SNAPSHOT_ENTRIES, bookmark.getHistorySnapshotDue());
  }

  void snapshot(Entry.Snapshot snapshot, long writtenAt) {
    Bookmark bookmark = reaction.bookmark();
    bookmark.setHistorySnapshotEntry(bookmark.getHistoryLength());
    history(snapshot);
    bookmark.setHistorySnapshotAt(writtenAt);
    bookmark.setHistorySnapshotDue(
        bookmark.getHistoryLength()
            + SNAPSHOT_ENTRIES
            + snapshot.state().remaining() / SNAPSHOT_BYTES_PER_ENTRY);
  }

  void hurry() {
    reaction.hurry();
  }

  void history(MissionEvent event) {
    history(new Entry.Happened(event));
  }

  void history(Entry entry) {
    Bookmark bookmark = reaction.bookmark();
    reaction.send(
        Topic.HISTORY,
        new Message(submitted.id(), bookmark.getHistoryLength(), causedAt, List.of(entry)));
    bookmark.setHistoryLength(bookmark.getHistoryLength() + 1);
  }

  /** Drivers find their commands in the history; other robots fetch theirs from a topic. */
  void command(CommandIssued command, int attempt) {
    if (!submitted.submission().driven()) {
      reaction.send(
          Topic.COMMANDS,
          command.robot(),
          new RobotCommand(submitted.id(), ToAvro.command(command), attempt, causedAt));
    }
    reaction
        .bookmark()
        .setLastCommand(Math.max(command.id(), reaction.bookmark().getLastCommand()));
    commanded = true;
    reaction.hurry();
  }

  void order(OrderState order) {
    reaction.send(
        Topic.ORDERS,
        Keys.order(submitted.id(), order.name()),
        OrderRecords.statusOf(submitted.id(), submitted.submission().submittedAt(), order));
  }

  void toPlanners(MissionEvent event) {
    progress.add(new Entry.Happened(event));
    reaction.hurry();
  }

  /** Asks failure detection for a loss; over a command, unless it has the answer by then. */
  void abandon(CommandAbandoned event, @Nullable Long command) {
    Directive directive =
        submitted.directive(
            DirectiveKind.ABANDON, event.robot(), event.time(), List.of(event.skill()));
    directive.setCommand(command);
    reaction.send(directive);
    reaction.hurry();
  }

  void end(Collection<String> robots, @Nullable String site, double time) {
    if (site != null) {
      reaction.send(submitted.directiveOn(site, DirectiveKind.FREE_SITE, time));
    }
    robots.forEach(
        robot -> reaction.send(submitted.directive(DirectiveKind.RELEASE, robot, time, List.of())));
    reaction.bookmark().setEnded(true);
  }

  boolean commanded() {
    return commanded;
  }

  void finish(double time) {
    reaction.bookmark().setTime(time);
    if (!progress.isEmpty()) {
      reaction.send(Topic.PROGRESS, new Message(submitted.id(), causedAt, progress));
    }
  }
}
