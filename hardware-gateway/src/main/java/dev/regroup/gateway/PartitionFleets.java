package dev.regroup.gateway;

import dev.regroup.driver.Driver;
import dev.regroup.driver.Fleet;
import dev.regroup.driver.FleetContext;
import dev.regroup.driver.Metrics;
import dev.regroup.event.MissionEnded;
import dev.regroup.reading.MissionFile;
import dev.regroup.schemas.ReportSink;
import dev.regroup.schemas.UndecodableException;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.log.Chunks;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.registry.RegistryException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** The fleets whose history is on one partition. */
final class PartitionFleets {
  private static final Logger LOG = LoggerFactory.getLogger(PartitionFleets.class);
  private static final int MOST_IGNORED = 10_000;

  /**
   * What all partitions share.
   *
   * @param giveUp takes the mission and the cause where a driver cannot go on
   */
  record Host(
      Drivers drivers,
      ReportSink sink,
      Metrics metrics,
      double tolerance,
      double lowBattery,
      BiConsumer<String, String> giveUp) {}

  private final Host host;

  private final Chunks chunks;
  private final Endings endings;

  /** Before this offset, a mission whose start was not read may yet begin a part. */
  private final long endWhenAssigned;

  private final Map<String, HostedFleet> fleets = new LinkedHashMap<>();

  /** Where a message of several records began, by mission. */
  private final Map<String, Long> unfinished = new HashMap<>();

  /** Missions without a driver, whose records need no decoding. */
  private final Set<String> ignored = new HashSet<>();

  private Optional<Long> position = Optional.empty();

  /** {@code note} is the predecessor's {@link #note}, or empty. */
  PartitionFleets(Host host, Wire wire, String note, long endWhenAssigned) {
    this.endWhenAssigned = endWhenAssigned;
    endings = new Endings(note);
    this.host = host;
    chunks = new Chunks(wire);
  }

  void take(ConsumerRecord<String, byte[]> record) {
    position = Optional.of(record.offset() + 1);
    String mission = record.key();
    if (mission == null || ignored.contains(mission)) {
      return;
    }
    Optional<Message> message;
    try {
      message = chunks.join(record.value());
    } catch (UndecodableException e) {
      LOG.warn("Skipping offset {} of the history: {}", record.offset(), e.getMessage());
      return;
    }
    long offset = unfinished.computeIfAbsent(mission, unused -> record.offset());
    if (message.isPresent()) {
      unfinished.remove(mission);
      message
          .get()
          .entries()
          .forEach(
              entry -> guarded(mission, () -> take(mission, entry, offset, record.timestamp())));
    }
  }

  private void take(String mission, Entry entry, long offset, long writtenAt) {
    HostedFleet fleet = fleets.get(mission);
    if (fleet != null) {
      fleet.take(entry, offset);
      if (entry instanceof Entry.Happened happened && happened.event() instanceof MissionEnded) {
        endings.ended(mission, offset, writtenAt);
        if (endings.unsettled(mission)) {
          fleet.startAfterEnd();
        } else if (!fleet.started()) {
          // Its vehicles may have a new mission.
          close(mission);
        }
      }
    } else if (entry instanceof Entry.Submission submission && submission.driven()) {
      IngestUplink uplink = new IngestUplink(mission, host.sink());
      MissionFile file = submission.read(mission);
      FleetContext context =
          new FleetContext(
              mission,
              file,
              submission.speed(),
              host.tolerance(),
              uplink,
              host.metrics(),
              warning -> host.drivers().warn(mission, warning),
              submission.submittedAt(),
              host.lowBattery());
      Fleet connected = host.drivers().connect(submission.fleet(), context);
      Optional<String> awaited =
          host.drivers()
              .named(submission.fleet())
              .filter(driver -> !Entry.Submission.isSimulated(driver.name()))
              .flatMap(Driver::exitWaitsFor);
      HostedFleet hosted = new HostedFleet(file.mission(), connected, uplink, awaited);
      hosted.take(submission, offset);
      fleets.put(mission, hosted);
    } else if (entry instanceof Entry.Submission || offset >= endWhenAssigned) {
      if (ignored.size() >= MOST_IGNORED) {
        ignored.clear();
      }
      ignored.add(mission);
    }
  }

  /** Lets each fleet do what is due, and returns the time until one wants to again. */
  Duration tick(Duration atMost) {
    List<Duration> waits = new ArrayList<>(List.of(atMost));
    Map.copyOf(fleets)
        .forEach(
            (mission, fleet) ->
                guarded(
                    mission,
                    () -> {
                      waits.add(fleet.tick());
                      closeIfOver(mission, fleet);
                    }));
    return Collections.min(waits);
  }

  private void closeIfOver(String mission, HostedFleet fleet) {
    Optional<List<String>> outcome = fleet.takeOutcome();
    outcome.ifPresent(dangers -> raise(mission, dangers));
    if (outcome.filter(List::isEmpty).isPresent()) {
      settle(mission, Endings.State.SAFE);
    } else if (fleet.finished() && !fleet.keepsWatch()) {
      settle(mission, Endings.State.UNSAFE);
    } else if (outcome.isPresent()) {
      endings.set(mission, Endings.State.WATCHED);
    }
  }

  private void raise(String mission, List<String> dangers) {
    dangers.forEach(danger -> host.drivers().leftUnsafe(mission, danger));
  }

  private void settle(String mission, Endings.State state) {
    endings.set(mission, state);
    close(mission);
  }

  /** What a successor must know of the missions that have ended. */
  String note() {
    return endings.note();
  }

  long noteChanges() {
    return endings.changes();
  }

  /** Where a successor must start reading; empty until a record has been read. */
  Optional<Long> resumeAt() {
    return position.map(
        next ->
            Stream.concat(
                    fleets.values().stream().map(HostedFleet::firstOffset),
                    unfinished.values().stream())
                .reduce(next, Math::min));
  }

  void closeAll() {
    List.copyOf(fleets.keySet()).forEach(this::close);
  }

  /** A driver's failure ends its mission, and no other. An outage of Kafka is not its failure. */
  private void guarded(String mission, Runnable action) {
    MDC.put("mission", mission);
    try {
      action.run();
    } catch (KafkaException | RegistryException outage) {
      throw outage;
    } catch (RuntimeException | LinkageError e) {
      // The latter comes from a driver that was built before a kind of event or order existed.
      LOG.error("The driver of the mission {} failed", mission, e);
      host.giveUp()
          .accept(mission, "the driver failed: " + Objects.requireNonNullElse(e.getMessage(), e));
      HostedFleet fleet = fleets.get(mission);
      List<String> dangers = fleet == null ? List.of() : fleet.dangersOfLettingGo();
      raise(mission, dangers);
      boolean safe =
          dangers.isEmpty() && endings.of(mission).orElse(Endings.State.SAFE) == Endings.State.SAFE;
      settle(mission, safe ? Endings.State.SAFE : Endings.State.UNSAFE);
    } finally {
      MDC.remove("mission");
    }
  }

  private void close(String mission) {
    HostedFleet fleet = fleets.remove(mission);
    try {
      if (fleet != null) {
        fleet.close();
      }
    } catch (RuntimeException | LinkageError e) {
      LOG.warn("The driver of the mission {} did not close", mission, e);
    }
  }
}
