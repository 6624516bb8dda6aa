package dev.regroup.allocation;

import dev.regroup.mission.Change;
import dev.regroup.mission.Fingerprint;
import dev.regroup.mission.Mission;
import dev.regroup.mission.TransportOrder;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Every id that an order of the mission has had, as two fingerprints each, so that none is ever run
 * twice.
 */
final class OrderIds {
  private final Map<Long, Long> contents = new LinkedHashMap<>();

  /** The script's own ids are taken from the start. */
  OrderIds(Mission declared) {
    declared
        .withAdditions(declared.changes().stream().map(Change.Scripted::change))
        .orders()
        .values()
        .forEach(this::add);
  }

  OrderIds(OrderIds original) {
    contents.putAll(original.contents);
  }

  void add(TransportOrder order) {
    contents.put(Fingerprint.of(order.name()), order.fingerprint());
  }

  boolean has(String name) {
    return contents.containsKey(Fingerprint.of(name));
  }

  boolean isRepeat(TransportOrder order) {
    return Long.valueOf(order.fingerprint()).equals(contents.get(Fingerprint.of(order.name())));
  }

  byte[] save() {
    ByteBuffer pairs = ByteBuffer.allocate(2 * Long.BYTES * contents.size());
    contents.forEach((name, content) -> pairs.putLong(name).putLong(content));
    return pairs.array();
  }

  void load(byte[] saved) {
    for (ByteBuffer pairs = ByteBuffer.wrap(saved); pairs.hasRemaining(); ) {
      contents.put(pairs.getLong(), pairs.getLong());
    }
  }
}
