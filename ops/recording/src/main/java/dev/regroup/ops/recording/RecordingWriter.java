package dev.regroup.ops.recording;

import dev.regroup.avro.EntryData;
import dev.regroup.schemas.Sha256;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.ToAvro;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumWriter;

/** Writes a recording. Blocks are not compressed, so that damage is traced to a single record. */
public final class RecordingWriter {
  /** Rises whenever the planner may decide differently on the same inputs. */
  public static final String PLANNER_VERSION = "3";

  private final DataFileWriter<Object> container = new DataFileWriter<>(new GenericDatumWriter<>());
  private final SpecificDatumWriter<EntryData> entries =
      new SpecificDatumWriter<>(RecordingFormat.ENTRY_SCHEMA);
  private final ByteArrayOutputStream record = new ByteArrayOutputStream();
  private final Encoder encoder = EncoderFactory.get().directBinaryEncoder(record, null);
  private final MessageDigest sha256 = Sha256.create();
  private final SigningKey key;
  private byte[] hash = RecordingFormat.firstHash(RecordingFormat.SCHEMA);
  private long index;

  /** Starts a recording. The caller closes the stream. */
  public RecordingWriter(OutputStream out, SigningKey key) throws IOException {
    this(out, key, PLANNER_VERSION);
  }

  /** Starts a recording of decisions that the given version of the planner made. */
  public RecordingWriter(OutputStream out, SigningKey key, String planner) throws IOException {
    this.key = key;
    container
        .setMeta(RecordingFormat.VERSION_KEY, RecordingFormat.VERSION)
        .setMeta(RecordingFormat.PLANNER_KEY, planner)
        .create(RecordingFormat.SCHEMA, out);
    begin(RecordingFormat.HEADER);
    encoder.writeInt(RecordingFormat.VERSION);
    encoder.writeString(planner);
    encoder.writeBytes(key.signer().key().getEncoded());
    end();
  }

  /**
   * Adds the history's next entry. The first is the submission. Its repeats and the live view's
   * snapshots prove nothing, and are left out.
   */
  public void append(Entry entry) throws IOException {
    if (entry instanceof Entry.Snapshot || (entry instanceof Entry.Submission && entries() > 0)) {
      return;
    }
    begin(RecordingFormat.ENTRY);
    entries.write(ToAvro.entry(entry), encoder);
    end();
  }

  /** How many it has taken, until it is finished. */
  public long entries() {
    return index - 1;
  }

  /** Signs the chain and flushes. Without this, the file counts as cut off. */
  public void finish() throws IOException {
    begin(RecordingFormat.SEAL);
    encoder.writeBytes(key.sign(hash));
    end();
    container.flush();
  }

  private void begin(int branch) throws IOException {
    record.reset();
    encoder.writeLong(index++);
    encoder.writeIndex(branch);
  }

  private void end() throws IOException {
    sha256.update(hash);
    hash = sha256.digest(record.toByteArray());
    encoder.writeFixed(hash);
    container.appendEncoded(ByteBuffer.wrap(record.toByteArray()));
  }
}
