package dev.regroup.schemas.log;

import dev.regroup.avro.Chunk;
import dev.regroup.avro.MissionMessage;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** Splits messages that are too large for one record, and joins them again. Not thread-safe. */
public final class Chunks {
  /** Half of Kafka's default limit, which leaves room for keys and for wrapping a record again. */
  private static final int MAX_BYTES = 512 * 1024;

  private final Wire wire;
  private final Map<String, ByteArrayOutputStream> unfinished = new HashMap<>();
  private final Map<String, Integer> nextIndex = new HashMap<>();

  public Chunks(Wire wire) {
    this.wire = wire;
  }

  /** The values of the records that carry the message; nearly always one. */
  public static List<byte[]> split(Wire wire, Topic topic, Message message) {
    byte[] whole = wire.encode(topic, ToAvro.message(message));
    if (whole.length <= MAX_BYTES) {
      return List.of(whole);
    }
    String id = UUID.randomUUID().toString();
    int count = (whole.length + MAX_BYTES - 1) / MAX_BYTES;
    List<byte[]> values = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      int from = index * MAX_BYTES;
      ByteBuffer data = ByteBuffer.wrap(whole, from, Math.min(MAX_BYTES, whole.length - from));
      Chunk chunk = new Chunk(id, index, count, data);
      values.add(
          wire.encode(
              topic,
              new MissionMessage(
                  message.mission(), message.sequence(), message.causedAt(), List.of(), chunk)));
    }
    return values;
  }

  /**
   * Takes a partition's next value, and returns the message that it completes. A message whose
   * first piece was not seen is passed over.
   *
   * @throws UndecodableException if the value is no message
   */
  public Optional<Message> join(byte[] value) {
    MissionMessage record = wire.decode(MissionMessage.class, value);
    Chunk chunk = record.getChunk();
    if (chunk == null) {
      return Optional.of(FromAvro.message(record));
    }
    String id = chunk.getId();
    if (chunk.getIndex() != nextIndex.getOrDefault(id, 0)) {
      return Optional.empty();
    }
    byte[] data = new byte[chunk.getData().remaining()];
    chunk.getData().get(data);
    ByteArrayOutputStream whole =
        unfinished.computeIfAbsent(id, unused -> new ByteArrayOutputStream());
    whole.writeBytes(data);
    nextIndex.put(id, chunk.getIndex() + 1);
    if (chunk.getIndex() + 1 < chunk.getCount()) {
      return Optional.empty();
    }
    unfinished.remove(id);
    nextIndex.remove(id);
    return Optional.of(FromAvro.message(wire.decode(MissionMessage.class, whole.toByteArray())));
  }
}
