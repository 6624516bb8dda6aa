package dev.regroup.schemas.log;

import dev.regroup.mission.Fingerprint;
import java.nio.ByteBuffer;
import java.util.Collection;

/** Tells which orders a part of a history may hold, in four bytes for each. */
public final class OrderPrints {
  private OrderPrints() {}

  public static int of(String order) {
    return (int) Fingerprint.of(order);
  }

  public static ByteBuffer pack(Collection<Integer> prints) {
    ByteBuffer packed = ByteBuffer.allocate(Integer.BYTES * prints.size());
    prints.stream().sorted().forEach(packed::putInt);
    return packed.flip();
  }

  /** Sorted. */
  public static int[] unpack(ByteBuffer packed) {
    int[] prints = new int[packed.remaining() / Integer.BYTES];
    packed.asIntBuffer().get(prints);
    return prints;
  }
}
