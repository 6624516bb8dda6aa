package dev.regroup.ops.foxglove;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;

/**
 * Writes JSON messages as an indexed MCAP file (https://mcap.dev/spec), in compressed chunks and
 * with every checksum. It never seeks, so the file may be a pipe.
 */
final class McapWriter {
  private static final byte[] MAGIC = {(byte) 0x89, 'M', 'C', 'A', 'P', '0', '\r', '\n'};
  private static final int CHUNK_BYTES = 1 << 20;
  private static final String COMPRESSION = "zstd";
  private static final int FOOTER_BYTES = 20;

  private enum Op {
    HEADER(0x01),
    FOOTER(0x02),
    SCHEMA(0x03),
    CHANNEL(0x04),
    MESSAGE(0x05),
    CHUNK(0x06),
    MESSAGE_INDEX(0x07),
    CHUNK_INDEX(0x08),
    STATISTICS(0x0B),
    SUMMARY_OFFSET(0x0E),
    DATA_END(0x0F);

    final int code;

    Op(int code) {
      this.code = code;
    }
  }

  private final OutputStream out;
  private final CRC32 sectionCrc = new CRC32();
  private final Map<Op, Bytes> summary = new EnumMap<>(Op.class);
  private final List<String> schemas = new ArrayList<>();
  private final Map<Integer, Long> messagesByChannel = new TreeMap<>();
  private final Bytes chunk = new Bytes();
  private final Map<Integer, Bytes> chunkIndexes = new TreeMap<>();
  private long position;
  private int chunks;
  private long start;
  private long chunkStart;
  private long latest;

  McapWriter(OutputStream out, String library) throws IOException {
    this.out = out;
    write(new Bytes().raw(MAGIC).record(Op.HEADER, new Bytes().text("").text(library)));
  }

  /** Declares a topic, and returns the id of its channel. */
  int channel(String topic, String schemaName, String jsonSchema) throws IOException {
    if (!schemas.contains(schemaName)) {
      schemas.add(schemaName);
      declare(
          Op.SCHEMA,
          new Bytes().u16(schemas.size()).text(schemaName).text("jsonschema").text(jsonSchema));
    }
    int id = messagesByChannel.size() + 1;
    messagesByChannel.put(id, 0L);
    int schema = schemas.indexOf(schemaName) + 1;
    declare(
        Op.CHANNEL, new Bytes().u16(id).u16(schema).text(topic).text("json").sized(new Bytes()));
    return id;
  }

  /** Times are nanoseconds since 1970, and must not fall. */
  void message(int channel, long time, byte[] json) throws IOException {
    if (chunk.size() == 0) {
      chunkStart = time;
      start = chunks == 0 ? time : start;
    }
    latest = time;
    long sequence = messagesByChannel.merge(channel, 1L, Long::sum);
    chunkIndexes.computeIfAbsent(channel, unused -> new Bytes()).u64(time).u64(chunk.size());
    chunk.record(Op.MESSAGE, new Bytes().u16(channel).u32(sequence).u64(time).u64(time).raw(json));
    if (chunk.size() >= CHUNK_BYTES) {
      endChunk();
    }
  }

  /** Writes the summary, from which a reader finds any moment. The stream stays open. */
  void finish() throws IOException {
    endChunk();
    write(new Bytes().record(Op.DATA_END, new Bytes().u32(sectionCrc.getValue())));
    sectionCrc.reset();
    summarise(Op.STATISTICS, statistics());
    long summaryStart = position;
    Bytes offsets = new Bytes();
    for (Map.Entry<Op, Bytes> group : summary.entrySet()) {
      offsets.record(
          Op.SUMMARY_OFFSET,
          new Bytes().u8(group.getKey().code).u64(position).u64(group.getValue().size()));
      write(group.getValue());
    }
    long offsetsStart = position;
    // The footer's checksum covers its own first fields.
    write(offsets.u8(Op.FOOTER.code).u64(FOOTER_BYTES).u64(summaryStart).u64(offsetsStart));
    write(new Bytes().u32(sectionCrc.getValue()).raw(MAGIC));
    out.flush();
  }

  private Bytes statistics() {
    Bytes counts = new Bytes();
    messagesByChannel.forEach((channel, count) -> counts.u16(channel).u64(count));
    return new Bytes()
        .u64(messagesByChannel.values().stream().mapToLong(Long::longValue).sum())
        .u16(schemas.size())
        .u32(messagesByChannel.size())
        .u32(0) // attachments
        .u32(0) // metadata
        .u32(chunks)
        .u64(start)
        .u64(latest)
        .sized(counts);
  }

  private void endChunk() throws IOException {
    if (chunk.size() == 0) {
      return;
    }
    byte[] plain = chunk.toByteArray();
    byte[] packed = Zstd.compress(plain);
    CRC32 crc = new CRC32();
    crc.update(plain);
    long chunkAt = position;
    Bytes head = new Bytes().u64(chunkStart).u64(latest).u64(plain.length).u32(crc.getValue());
    write(new Bytes().record(Op.CHUNK, head.text(COMPRESSION).u64(packed.length).raw(packed)));
    long indexesAt = position;
    Bytes offsets = new Bytes();
    for (Map.Entry<Integer, Bytes> index : chunkIndexes.entrySet()) {
      offsets.u16(index.getKey()).u64(position);
      Bytes entries = new Bytes().u16(index.getKey()).sized(index.getValue());
      write(new Bytes().record(Op.MESSAGE_INDEX, entries));
    }
    summarise(
        Op.CHUNK_INDEX,
        new Bytes()
            .u64(chunkStart)
            .u64(latest)
            .u64(chunkAt)
            .u64(indexesAt - chunkAt)
            .sized(offsets)
            .u64(position - indexesAt)
            .text(COMPRESSION)
            .u64(packed.length)
            .u64(plain.length));
    chunks++;
    chunk.reset();
    chunkIndexes.clear();
  }

  private void declare(Op op, Bytes content) throws IOException {
    write(new Bytes().record(op, content));
    summarise(op, content);
  }

  private void summarise(Op op, Bytes content) {
    summary.computeIfAbsent(op, unused -> new Bytes()).record(op, content);
  }

  private void write(Bytes bytes) throws IOException {
    byte[] array = bytes.toByteArray();
    out.write(array);
    sectionCrc.update(array);
    position += array.length;
  }

  /** MCAP's values, which are little-endian. */
  private static final class Bytes extends ByteArrayOutputStream {
    Bytes u8(int value) {
      write(value);
      return this;
    }

    Bytes u16(int value) {
      return u8(value).u8(value >>> 8);
    }

    Bytes u32(long value) {
      return u16((int) value).u16((int) (value >>> 16));
    }

    Bytes u64(long value) {
      return u32(value).u32(value >>> 32);
    }

    Bytes raw(byte[] bytes) {
      writeBytes(bytes);
      return this;
    }

    Bytes text(String text) {
      return sized(new Bytes().raw(text.getBytes(UTF_8)));
    }

    Bytes sized(Bytes content) {
      return u32(content.size()).raw(content.toByteArray());
    }

    Bytes record(Op op, Bytes content) {
      return u8(op.code).u64(content.size()).raw(content.toByteArray());
    }
  }
}
