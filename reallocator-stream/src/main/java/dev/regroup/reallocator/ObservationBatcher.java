package dev.regroup.reallocator;

import static java.util.Objects.requireNonNull;

import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.log.Chunks;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.log.ToAvro;
import dev.regroup.streams.StageOutput;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Gathers a fleet's observations into few messages. What must not be lost waits in the store, as
 * its report's offset may be committed before the message goes out.
 */
final class ObservationBatcher {
  /** A fleet's urgent messages are at least this far apart, health changes aside. */
  static final Duration SPACING = Duration.ofMillis(20);

  private static final String HELD = "held/";

  private record Due(long causedAt, long appendedAt) {}

  private final KeyValueStore<String, byte[]> store;
  private final Wire wire;
  private final StageOutput output;
  private final LongSupplier clock;
  private final Map<FleetMonitor, List<String>> held = new HashMap<>();
  private final Map<FleetMonitor, Due> due = new LinkedHashMap<>();
  private final Map<FleetMonitor, Long> hurriedAt = new HashMap<>();

  /** Starts so high that all numbers have one length, and sort as text. */
  private long next = 1_000_000_000_000_000L;

  ObservationBatcher(
      KeyValueStore<String, byte[]> store, Wire wire, StageOutput output, LongSupplier clock) {
    this.store = store;
    this.wire = wire;
    this.output = output;
    this.clock = clock;
  }

  /** Takes up what an earlier owner of the partition still held. */
  void restore(Map<String, FleetMonitor> fleets) {
    Chunks chunks = new Chunks(wire);
    try (KeyValueIterator<String, byte[]> all = store.prefixScan(HELD, new StringSerializer())) {
      while (all.hasNext()) {
        KeyValue<String, byte[]> saved = all.next();
        next = Long.parseLong(saved.key.substring(HELD.length())) + 1;
        Message message = chunks.join(saved.value).orElseThrow();
        FleetMonitor fleet = requireNonNull(fleets.get(message.mission()));
        message.entries().forEach(fleet::tell);
        hold(fleet, saved.key);
        due.put(fleet, new Due(0, 0));
      }
    }
  }

  /** Sends the entries now, or within {@link #SPACING}. */
  void sendSoon(FleetMonitor fleet, List<Entry> entries, long causedAt, long appendedAt) {
    if (clock.getAsLong() - hurriedAt.getOrDefault(fleet, 0L) >= SPACING.toMillis()) {
      entries.forEach(fleet::tell);
      sendNow(fleet, causedAt, appendedAt);
    } else {
      sendLater(fleet, entries);
      due.put(fleet, new Due(causedAt, appendedAt));
    }
  }

  /** Keeps the entries for the fleet's next message. */
  void sendLater(FleetMonitor fleet, List<Entry> entries) {
    entries.forEach(fleet::tell);
    String key = HELD + next++;
    Message message = new Message(fleet.mission(), 0, entries);
    store.put(key, wire.encode(Topic.OBSERVATIONS, ToAvro.message(message)));
    hold(fleet, key);
  }

  void sendNow(FleetMonitor fleet, long causedAt, long appendedAt) {
    send(fleet, causedAt);
    hurriedAt.put(fleet, clock.getAsLong());
    output.hurry(appendedAt);
  }

  /** Sends all that is untold, to be seen with the next commit. */
  void sendRoutine(FleetMonitor fleet, long causedAt, long appendedAt) {
    if (due.containsKey(fleet)) {
      sendNow(fleet, causedAt, appendedAt);
    } else {
      send(fleet, causedAt);
    }
  }

  void sendDue() {
    new LinkedHashMap<>(due)
        .forEach((fleet, since) -> sendNow(fleet, since.causedAt(), since.appendedAt()));
  }

  /** The fleet's mission is over. */
  void forget(FleetMonitor fleet) {
    release(fleet);
    hurriedAt.remove(fleet);
  }

  private void hold(FleetMonitor fleet, String key) {
    held.computeIfAbsent(fleet, unused -> new ArrayList<>()).add(key);
  }

  private void send(FleetMonitor fleet, long causedAt) {
    output.send(Topic.OBSERVATIONS, new Message(fleet.mission(), causedAt, fleet.takeNews()));
    release(fleet);
  }

  private void release(FleetMonitor fleet) {
    held.getOrDefault(fleet, List.of()).forEach(key -> store.put(key, null));
    held.remove(fleet);
    due.remove(fleet);
  }
}
