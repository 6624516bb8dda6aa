package dev.regroup.gateway;

import dev.regroup.avro.Bookmark;
import dev.regroup.avro.Directive;
import dev.regroup.avro.DirectiveKind;
import dev.regroup.avro.RobotCommand;
import dev.regroup.event.CommandAbandoned;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Progress;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.log.ToAvro;
import dev.regroup.schemas.streams.Charter;
import dev.regroup.schemas.streams.Reaction;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the gateway's answer to one message goes. */
final class Dispatch {
  private final Charter charter;
  private final Reaction reaction;
  private final long causedAt;
  private final List<Entry> progress = new ArrayList<>();
  private boolean commanded;

  Dispatch(Charter charter, Reaction reaction, long causedAt) {
    this.charter = charter;
    this.reaction = reaction;
    this.causedAt = causedAt;
  }

  void journal(MissionEvent event) {
    reaction.journal(new Entry.Happened(event));
  }

  void history(MissionEvent event) {
    history(new Entry.Happened(event));
  }

  void history(Entry entry) {
    Bookmark bookmark = reaction.bookmark();
    reaction.send(
        Topic.HISTORY,
        new Message(charter.id(), bookmark.getHistoryLength(), causedAt, List.of(entry)));
    bookmark.setHistoryLength(bookmark.getHistoryLength() + 1);
  }

  /** Drivers find their commands in the history; other robots fetch theirs from a topic. */
  void command(Unacknowledged.Attempt attempt) {
    CommandIssued command = attempt.command();
    if (!charter.submission().driven()) {
      reaction.send(
          Topic.COMMANDS,
          command.robot(),
          new RobotCommand(charter.id(), ToAvro.command(command), attempt.number(), causedAt));
    }
    commanded = true;
    reaction.hurry();
  }

  void progress(Progress event) {
    progress.add(new Entry.Happened(event));
    reaction.hurry();
  }

  /** Asks failure detection for a loss; over a command, unless it has the answer by then. */
  void abandon(CommandAbandoned event, @Nullable Long command) {
    Directive directive =
        charter.directive(
            DirectiveKind.ABANDON, event.robot(), event.time(), List.of(event.skill()));
    directive.setCommand(command);
    reaction.send(directive);
    reaction.hurry();
  }

  void end(Collection<String> robots, double time) {
    robots.forEach(
        robot -> reaction.send(charter.directive(DirectiveKind.RELEASE, robot, time, List.of())));
    reaction.bookmark().setEnded(true);
  }

  boolean commanded() {
    return commanded;
  }

  void finish() {
    if (!progress.isEmpty()) {
      reaction.send(Topic.PROGRESS, new Message(charter.id(), causedAt, progress));
    }
  }
}
