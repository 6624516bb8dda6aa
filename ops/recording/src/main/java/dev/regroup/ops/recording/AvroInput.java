package dev.regroup.ops.recording;

import dev.regroup.reading.Limits;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.apache.avro.Schema;

/**
 * Takes Avro values from a stream without decoding them. Avro's own readers allocate whatever a
 * length in the file asks for; this one holds no more than the bytes that are really there.
 */
final class AvroInput {
  /** The bytes do not follow the schema. */
  static final class Malformed extends IOException {
    private static final long serialVersionUID = 1;

    Malformed(String message) {
      super(message);
    }
  }

  /** The submission, with its mission file, is the largest record. */
  private static final int LARGEST_VALUE = 2 * Limits.FILE_BYTES;

  private static final int DEEPEST = 32;

  private final InputStream in;
  private byte[] buffer = new byte[1 << 16];
  private int start;
  private int at;
  private int end;
  private long dropped;
  private long visits;

  AvroInput(InputStream in) {
    this.in = in;
  }

  /** Forgets what was taken so far. */
  void mark() {
    start = at;
    visits = 0;
  }

  /** The bytes taken since the mark. */
  byte[] marked() {
    return Arrays.copyOfRange(buffer, start, at);
  }

  long position() {
    return dropped + at;
  }

  boolean atEnd() throws IOException {
    return at == end && !fill();
  }

  long number() throws IOException {
    long zigzag = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      skip(1);
      zigzag |= (buffer[at - 1] & 0x7fL) << shift;
      if (buffer[at - 1] >= 0) {
        return (zigzag >>> 1) ^ -(zigzag & 1);
      }
    }
    throw new Malformed("a number does not end");
  }

  byte[] bytes(long count) throws IOException {
    skip(count);
    return Arrays.copyOfRange(buffer, at - (int) count, at);
  }

  /** The number of items in the next block of an array or a map; 0 at its end. */
  long items() throws IOException {
    long count = number();
    if (count < 0) {
      number();
    }
    return Math.abs(count);
  }

  void skip(Schema schema) throws IOException {
    skip(schema, 0);
  }

  private void skip(Schema schema, int depth) throws IOException {
    // Values of no size, such as nulls, could otherwise be counted for ever.
    if (depth > DEEPEST || ++visits > 1000 + 8L * (at - start)) {
      throw new Malformed("it nests or repeats without bound");
    }
    switch (schema.getType()) {
      case NULL -> {}
      case BOOLEAN -> skip(1);
      case FLOAT -> skip(Float.BYTES);
      case DOUBLE -> skip(Double.BYTES);
      case FIXED -> skip(schema.getFixedSize());
      case INT, LONG, ENUM -> number();
      case STRING, BYTES -> skip(number());
      case RECORD -> {
        for (Schema.Field field : schema.getFields()) {
          skip(field.schema(), depth + 1);
        }
      }
      case UNION -> {
        long branch = number();
        if (branch < 0 || branch >= schema.getTypes().size()) {
          throw new Malformed("a union has no branch " + branch);
        }
        skip(schema.getTypes().get((int) branch), depth + 1);
      }
      case ARRAY, MAP -> skipItems(schema, depth + 1);
    }
  }

  private void skipItems(Schema schema, int depth) throws IOException {
    boolean map = schema.getType() == Schema.Type.MAP;
    for (long left = items(); left != 0; left = left == 1 ? items() : left - 1) {
      if (map) {
        skip(number());
      }
      skip(map ? schema.getValueType() : schema.getElementType(), depth);
    }
  }

  private void skip(long count) throws IOException {
    if (count < 0 || count > LARGEST_VALUE - (at - start)) {
      throw new Malformed("a length is out of range");
    }
    while (end - at < count) {
      if (!fill()) {
        throw new EOFException();
      }
    }
    at += (int) count;
  }

  private boolean fill() throws IOException {
    if (end == buffer.length) {
      byte[] room = start > end / 2 ? buffer : new byte[Math.min(2 * end, LARGEST_VALUE + 1)];
      System.arraycopy(buffer, start, room, 0, end - start);
      buffer = room;
      dropped += start;
      at -= start;
      end -= start;
      start = 0;
    }
    int read = in.read(buffer, end, buffer.length - end);
    end += Math.max(0, read);
    return read > 0;
  }
}
