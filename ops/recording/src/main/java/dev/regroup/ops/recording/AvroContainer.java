package dev.regroup.ops.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.regroup.text.PlainText;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileConstants;
import org.jspecify.annotations.Nullable;

/**
 * The raw records of an Avro container file. Unlike Avro's reader, it tells a cut from an end, and
 * gives every whole record of a block that is cut or damaged.
 */
final class AvroContainer implements AutoCloseable {
  private static final int LARGEST_METADATA = 1 << 20;

  private final AvroInput file;
  private final Map<String, String> metadata = new HashMap<>();
  private final Inflater inflater = new Inflater(true);
  private byte[] sync = new byte[0];
  private AvroInput block;
  private long left;

  /** Where the current block ends in the file, or -1 between blocks. */
  private long blockEnd = -1;

  AvroContainer(InputStream in) {
    file = new AvroInput(in);
    block = file;
  }

  /** Reads the file's header, and says whether it is Avro's. */
  boolean open() throws IOException {
    for (byte expected : DataFileConstants.MAGIC) {
      if (file.atEnd() || file.bytes(1)[0] != expected) {
        return false;
      }
    }
    for (long items = file.items(); items != 0; items = items == 1 ? file.items() : items - 1) {
      String key = new String(file.bytes(file.number()), UTF_8);
      metadata.put(key, new String(file.bytes(file.number()), UTF_8));
      if (file.position() > LARGEST_METADATA) {
        throw new AvroInput.Malformed("the metadata is too large");
      }
    }
    sync = file.bytes(DataFileConstants.SYNC_SIZE);
    return true;
  }

  String metadata(String key, String absent) {
    return metadata.getOrDefault(key, absent);
  }

  /**
   * The next record's bytes, or null at the file's proper end.
   *
   * @throws EOFException if the file is cut off
   */
  byte @Nullable [] next(Schema schema) throws IOException {
    while (left == 0) {
      endBlock();
      if (file.atEnd()) {
        return null;
      }
      startBlock();
    }
    left--;
    block.mark();
    block.skip(schema);
    return block.marked();
  }

  @Override
  public void close() {
    inflater.end();
  }

  private void startBlock() throws IOException {
    file.mark();
    left = file.number();
    long size = file.number();
    blockEnd = file.position() + size;
    String codec = metadata(DataFileConstants.CODEC, DataFileConstants.NULL_CODEC);
    if (left < 0 || size < 0 || blockEnd < 0) {
      throw new AvroInput.Malformed("a block's size is out of range");
    } else if (codec.equals(DataFileConstants.DEFLATE_CODEC)) {
      inflater.reset();
      block =
          new AvroInput(
              new InflaterInputStream(new ByteArrayInputStream(file.bytes(size)), inflater));
    } else if (!codec.equals(DataFileConstants.NULL_CODEC)) {
      throw new AvroInput.Malformed(
          "the codec " + PlainText.quoted(codec) + " is not null or deflate");
    }
  }

  private void endBlock() throws IOException {
    if (blockEnd >= 0) {
      file.mark();
      boolean whole = file.position() == blockEnd && (block == file || block.atEnd());
      if (!whole || !Arrays.equals(sync, file.bytes(sync.length))) {
        throw new AvroInput.Malformed("the block before it does not end where it should");
      }
      blockEnd = -1;
    }
  }
}
