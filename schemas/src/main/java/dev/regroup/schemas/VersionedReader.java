package dev.regroup.schemas;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificDatumReader;

/** Reads values of one version of a schema as another. Thread-safe. */
public final class VersionedReader<T> {
  private final SpecificDatumReader<T> resolving;
  private final GenericDatumReader<Object> asWritten;

  public VersionedReader(Schema written, Schema ours) {
    resolving = new SpecificDatumReader<>(written, ours);
    asWritten = new GenericDatumReader<>(written);
  }

  /** Reads the value that starts at the offset. */
  public T read(byte[] bytes, int offset) throws IOException {
    try {
      return resolving.read(null, decoder(bytes, offset));
    } catch (EOFException tooShort) {
      // Avro holds a list's length to the least size of our items, which older ones may be below.
      // So its lengths are checked against its own schema, and it is read with its size hidden.
      asWritten.read(null, decoder(bytes, offset));
      InputStream unsized =
          new FilterInputStream(new ByteArrayInputStream(bytes, offset, bytes.length - offset)) {};
      return resolving.read(null, DecoderFactory.get().directBinaryDecoder(unsized, null));
    }
  }

  private static BinaryDecoder decoder(byte[] bytes, int offset) {
    return DecoderFactory.get().binaryDecoder(bytes, offset, bytes.length - offset, null);
  }
}
