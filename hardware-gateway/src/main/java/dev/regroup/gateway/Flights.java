package dev.regroup.gateway;

import dev.regroup.schemas.ReportSink;
import dev.regroup.schemas.UndecodableException;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.driver.Driver;
import dev.regroup.schemas.driver.Fleet;
import dev.regroup.schemas.driver.Uplink;
import dev.regroup.schemas.log.Chunks;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.registry.RegistryException;
import dev.regroup.schemas.streams.Charter;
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

/** The flights whose history is on one partition. */
final class Flights {
  private static final Logger LOG = LoggerFactory.getLogger(Flights.class);
  private static final int MOST_IGNORED = 10_000;

  private final Map<String, Driver> drivers;
  private final ReportSink sink;
  private final BiConsumer<String, String> giveUp;
  private final Chunks chunks;
  private final Map<String, Flight> flights = new LinkedHashMap<>();

  /** Where a message of several records began, by mission. */
  private final Map<String, Long> unfinished = new HashMap<>();

  /** Missions without a driver, whose records need no decoding. */
  private final Set<String> ignored = new HashSet<>();

  /** Takes the mission and the cause where a driver cannot go on. */
  Flights(
      Map<String, Driver> drivers, ReportSink sink, Wire wire, BiConsumer<String, String> giveUp) {
    this.drivers = drivers;
    this.sink = sink;
    this.giveUp = giveUp;
    chunks = new Chunks(wire);
  }

  void take(ConsumerRecord<String, byte[]> record) {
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
          .forEach(entry -> guarded(mission, () -> take(mission, entry, offset)));
    }
  }

  private void take(String mission, Entry entry, long offset) {
    Flight flight = flights.get(mission);
    if (flight != null) {
      flight.take(entry);
    } else if (entry instanceof Entry.Submission submission && submission.driven()) {
      Driver driver = drivers.get(submission.fleet());
      if (driver == null) {
        throw new IllegalArgumentException("there is no driver named " + submission.fleet());
      }
      Uplink uplink = new Uplink(mission, sink);
      Fleet fleet = driver.connect(submission, new Charter(mission, submission).mission(), uplink);
      flights.put(mission, new Flight(fleet, uplink, offset));
    } else {
      if (ignored.size() >= MOST_IGNORED) {
        ignored.clear();
      }
      ignored.add(mission);
    }
  }

  /** Lets each flight do what is due, and returns the time until one wants to again. */
  Duration tick(Duration atMost) {
    List<Duration> waits = new ArrayList<>(List.of(atMost));
    Map.copyOf(flights)
        .forEach(
            (mission, flight) ->
                guarded(
                    mission,
                    () -> {
                      if (flight.over()) {
                        close(mission);
                      } else {
                        waits.add(flight.tick());
                      }
                    }));
    return Collections.min(waits);
  }

  /** Where a successor must start reading, given how far this one has read. */
  long resumeAt(long position) {
    return Stream.concat(
            flights.values().stream().map(Flight::firstOffset), unfinished.values().stream())
        .reduce(position, Math::min);
  }

  void closeAll() {
    List.copyOf(flights.keySet()).forEach(this::close);
  }

  /** A driver's failure ends its mission, and no other. An outage of Kafka is not its failure. */
  private void guarded(String mission, Runnable action) {
    try {
      action.run();
    } catch (KafkaException | RegistryException outage) {
      throw outage;
    } catch (RuntimeException e) {
      LOG.error("The driver of the mission {} failed", mission, e);
      giveUp.accept(mission, "the driver failed: " + Objects.requireNonNullElse(e.getMessage(), e));
      close(mission);
    }
  }

  private void close(String mission) {
    Flight flight = flights.remove(mission);
    try {
      if (flight != null) {
        flight.close();
      }
    } catch (RuntimeException e) {
      LOG.warn("The driver of the mission {} did not close", mission, e);
    }
  }
}
