package dev.regroup.streams;

import static java.util.Objects.requireNonNull;

import dev.regroup.avro.Bookmark;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.RobotsMoved;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.log.Chunks;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.log.Origin;
import dev.regroup.schemas.registry.RegistryException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import org.apache.kafka.streams.KeyValue;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** One message's work for one mission. It runs on a worker thread, and so touches no store. */
final class MissionJob implements Callable<MissionJob.Outcome> {
  private static final Logger LOG = LoggerFactory.getLogger(MissionJob.class);
  private static final int LONGEST_CAUSE = 2000;

  /**
   * What is to be committed.
   *
   * @param loaded null if the machine is not to be used again
   * @param failure why the message could not be used
   */
  record Outcome(@Nullable LoadedMission loaded, Reaction reaction, @Nullable String failure) {}

  private final Stage stage;
  private final MissionMachine.Factory factory;
  private final Wire wire;
  private final BooleanSupplier urgent;
  private final Origin origin;
  private final Message input;
  private final Reaction reaction;
  private final MissionStore.Saved saved;
  private final @Nullable LoadedMission cached;
  private Entry.@Nullable Submission submission;

  /** Reads what it needs from the store. With no cached machine, it rebuilds or starts one. */
  MissionJob(
      Stage stage,
      MissionMachine.Factory factory,
      Wire wire,
      MissionStore store,
      Origin origin,
      Message message,
      Optional<Bookmark> bookmark,
      @Nullable LoadedMission cached,
      BooleanSupplier urgent) {
    this.urgent = urgent;
    this.stage = stage;
    this.factory = factory;
    this.wire = wire;
    this.origin = origin;
    this.cached = cached;
    reaction = new Reaction(wire, bookmark);
    saved = cached == null ? store.load(message.mission()) : MissionStore.Saved.NOTHING;
    input =
        bookmark.isEmpty() && origin.topic() == Topic.MISSIONS ? stamped(message, origin) : message;
    submission = input.submission().orElse(null);
  }

  /** A mission starts by the broker's clock, which also times what its robots report. */
  private static Message stamped(Message message, Origin origin) {
    Entry.Submission sent = message.submission().orElseThrow();
    List<Entry> entries = new ArrayList<>(message.entries());
    entries.set(
        0,
        new Entry.Submission(
            sent.source(),
            sent.fleet(),
            sent.speed(),
            origin.appendedAt(),
            sent.by(),
            sent.level()));
    return new Message(message.mission(), message.causedAt(), entries);
  }

  @Override
  public Outcome call() {
    try (var unused = MDC.putCloseable("mission", input.mission())) {
      return work();
    }
  }

  private Outcome work() {
    LoadedMission loaded;
    try {
      loaded = cached != null ? cached : reaction.startsMission() ? start() : rebuild();
    } catch (RegistryException outage) {
      throw outage;
    } catch (RuntimeException e) {
      LOG.error("Cannot load the mission {}", input.mission(), e);
      String cause =
          "the %s stage cannot read the mission: %s"
              .formatted(stage.name(), Objects.requireNonNullElse(e.getMessage(), e));
      cause = cause.substring(0, Math.min(cause.length(), LONGEST_CAUSE));
      factory.giveUp(stage.outputs().get(0), input, submission, cause, reaction);
      return new Outcome(null, reaction, cause);
    }
    loaded.machine().yieldWhile(urgent);
    loaded.react(origin, input, reaction);
    return new Outcome(loaded, reaction, null);
  }

  private LoadedMission start() {
    reaction.journal(requireNonNull(submission));
    return LoadedMission.create(factory, new SubmittedMission(input.mission(), submission));
  }

  private LoadedMission rebuild() {
    Chunks chunks = new Chunks(wire);
    LoadedMission loaded = null;
    for (KeyValue<Topic, byte[]> page : saved.journal()) {
      for (Entry entry : chunks.join(page.value).map(Message::entries).orElse(List.of())) {
        if (loaded == null) {
          submission = (Entry.Submission) entry;
          loaded = LoadedMission.create(factory, new SubmittedMission(input.mission(), submission));
        } else {
          loaded.recall(page.key, entry);
        }
      }
    }
    LatestFixes fixes = requireNonNull(loaded, "the journal is empty").fixes();
    for (byte[] page : saved.trail()) {
      for (MissionEvent event : chunks.join(page).map(Message::events).orElse(List.of())) {
        fixes.recall(((RobotsMoved) event).fixes());
      }
    }
    loaded.machine().recalled();
    return loaded;
  }
}
