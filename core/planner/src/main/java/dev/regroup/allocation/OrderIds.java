package dev.regroup.allocation;

import dev.regroup.mission.Change;
import dev.regroup.mission.Fingerprint;
import dev.regroup.mission.Mission;
import dev.regroup.mission.TransportOrder;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Every id that an order of the mission has had, as two fingerprints each, so that none is ever run
 * twice.
 */
final class OrderIds {
  private static final int MOST_RECENT = 4096;

  /** Sorted by name, and replaced rather than changed, so that copies share them. */
  private long[] names = {};

  private long[] contents = {};

  private final NavigableMap<Long, Long> recent = new TreeMap<>();

  /** The script's own ids are taken from the start. */
  OrderIds(Mission declared) {
    declared
        .withAdditions(declared.changes().stream().map(Change.Scripted::change))
        .orders()
        .values()
        .forEach(this::add);
  }

  OrderIds(OrderIds original) {
    names = original.names;
    contents = original.contents;
    recent.putAll(original.recent);
  }

  void add(TransportOrder order) {
    put(Fingerprint.of(order.name()), order.fingerprint());
  }

  boolean has(String name) {
    return contentOf(Fingerprint.of(name)) != null;
  }

  boolean isRepeat(TransportOrder order) {
    return Long.valueOf(order.fingerprint()).equals(contentOf(Fingerprint.of(order.name())));
  }

  private @Nullable Long contentOf(long name) {
    int place = Arrays.binarySearch(names, name);
    return place < 0 ? recent.get(name) : Long.valueOf(contents[place]);
  }

  private void put(long name, long content) {
    if (contentOf(name) == null) {
      recent.put(name, content);
    }
    if (recent.size() >= MOST_RECENT) {
      pack();
    }
  }

  private void pack() {
    long[] allNames = new long[names.length + recent.size()];
    long[] allContents = new long[allNames.length];
    for (int i = 0, old = 0; i < allNames.length; i++) {
      if (recent.isEmpty() || (old < names.length && names[old] < recent.firstKey())) {
        allNames[i] = names[old];
        allContents[i] = contents[old++];
      } else {
        Map.Entry<Long, Long> first = recent.pollFirstEntry();
        allNames[i] = first.getKey();
        allContents[i] = first.getValue();
      }
    }
    names = allNames;
    contents = allContents;
  }

  byte[] save() {
    pack();
    ByteBuffer pairs = ByteBuffer.allocate(2 * Long.BYTES * names.length);
    pairs.asLongBuffer().put(names).put(contents);
    return pairs.array();
  }

  void load(byte[] saved) {
    names = new long[saved.length / (2 * Long.BYTES)];
    contents = new long[names.length];
    ByteBuffer.wrap(saved).asLongBuffer().get(names).get(contents);
    recent.keySet().removeIf(name -> Arrays.binarySearch(names, name) >= 0);
  }
}
