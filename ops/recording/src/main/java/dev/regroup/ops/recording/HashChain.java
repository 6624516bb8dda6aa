package dev.regroup.ops.recording;

import dev.regroup.avro.EntryData;
import dev.regroup.schemas.Sha256;
import dev.regroup.schemas.VersionedReader;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.FromAvro;
import dev.regroup.text.PlainText;
import java.io.EOFException;
import java.io.IOException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.ZipException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.file.DataFileConstants;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/** Follows a recording's hash chain. Nothing is decoded before its hash has been checked. */
final class HashChain {
  /** What the first record says. */
  record Header(String planner, Signer signer) {}

  private final AvroContainer container;
  private final Schema schema;
  private final VersionedReader<EntryData> entries;
  private final MessageDigest sha256 = Sha256.create();
  private final Header header;
  private @Nullable BinaryDecoder decoder;
  private byte[] hash;
  private long index = -1;
  private boolean sealed;

  HashChain(AvroContainer container) throws IOException, RecordingException {
    this.container = container;
    schema = schemaOf(container);
    hash = RecordingFormat.firstHash(schema);
    entries = new VersionedReader<>(entrySchemaOf(schema), RecordingFormat.ENTRY_SCHEMA);
    BinaryDecoder first = link();
    if (first.readIndex() != RecordingFormat.HEADER) {
      throw RecordingException.damaged(0, "it is not the header");
    }
    requireKnown(String.valueOf(first.readInt()));
    String planner = first.readString();
    Optional<Signer> signer = Signer.decode(bytesOf(first));
    if (signer.isEmpty()) {
      throw RecordingException.damaged(0, "its key is not an Ed25519 public key");
    } else if (!planner.equals(container.metadata(RecordingFormat.PLANNER_KEY, planner))) {
      throw RecordingException.damaged(0, "the file's metadata names another planner version");
    }
    header = new Header(planner, signer.get());
  }

  Header header() {
    return header;
  }

  /** The number of the record read last. */
  long index() {
    return index;
  }

  /** The next entry, or null once the seal is verified. */
  @Nullable Entry next() throws IOException, RecordingException {
    while (!sealed) {
      byte[] before = hash;
      BinaryDecoder body = link();
      int branch = body.readIndex();
      if (branch == RecordingFormat.HEADER) {
        throw RecordingException.damaged(index, "it is a second header");
      } else if (branch == RecordingFormat.SEAL) {
        seal(before, bytesOf(body));
      } else {
        Entry entry = decode(body);
        if (entry instanceof Entry.Unknown) {
          throw RecordingException.foreign("record " + index + " is " + Entry.Unknown.CAUSE);
        }
        return entry;
      }
    }
    return null;
  }

  private Entry decode(BinaryDecoder body) throws RecordingException {
    try {
      return FromAvro.entry(entries.read(body.inputStream().readAllBytes(), 0));
    } catch (IOException | RuntimeException e) {
      throw RecordingException.damaged(index, "it is not a valid entry");
    }
  }

  private void seal(byte[] signed, byte[] signature) throws IOException, RecordingException {
    if (!header.signer().signed(signed, signature)) {
      throw RecordingException.damaged(
          index, "the signature does not match: the chain was rewritten without the key");
    } else if (raw(index + 1) != null) {
      throw RecordingException.damaged(index + 1, "it was added after the seal");
    }
    sealed = true;
  }

  /** Checks the next record, and returns a decoder that stands at its body. */
  private BinaryDecoder link() throws IOException, RecordingException {
    byte[] record = raw(++index);
    if (record == null) {
      throw RecordingException.cut(index);
    }
    int length = record.length - RecordingFormat.HASH_BYTES;
    BinaryDecoder fields = DecoderFactory.get().binaryDecoder(record, 0, length, decoder);
    decoder = fields;
    long stated = fields.readLong();
    sha256.update(hash);
    sha256.update(record, 0, length);
    hash = sha256.digest();
    if (stated != index) {
      throw RecordingException.damaged(
          index, "it was dropped or moved: record " + stated + " stands in its place");
    } else if (!Arrays.equals(hash, 0, hash.length, record, length, record.length)) {
      throw RecordingException.damaged(index, "it was changed: its hash does not match");
    }
    return fields;
  }

  private byte @Nullable [] raw(long number) throws IOException, RecordingException {
    try {
      return container.next(schema);
    } catch (EOFException e) {
      throw RecordingException.cut(number);
    } catch (AvroInput.Malformed | ZipException e) {
      throw RecordingException.damaged(number, "it cannot be read: " + e.getMessage());
    }
  }

  private static Schema schemaOf(AvroContainer container) throws IOException, RecordingException {
    try {
      if (!container.open()) {
        throw RecordingException.foreign("it is not a recording, nor any Avro container file");
      }
    } catch (EOFException e) {
      throw RecordingException.cut(0);
    } catch (AvroInput.Malformed e) {
      throw RecordingException.damaged(0, "the file's header cannot be read: " + e.getMessage());
    }
    // Tools that rewrite a file drop its metadata, which only repeats what the chain holds.
    String version = container.metadata(RecordingFormat.VERSION_KEY, "");
    if (!version.isEmpty()) {
      requireKnown(version);
    }
    Optional<Schema> schema = parse(container.metadata(DataFileConstants.SCHEMA, ""));
    if (schema.isEmpty() && version.isEmpty()) {
      throw RecordingException.foreign("it is an Avro file, but not a recording");
    }
    return schema.orElseThrow(() -> RecordingException.damaged(0, "the file's schema was changed"));
  }

  /** The schema, if it is a recording's for some version of the entries. */
  private static Optional<Schema> parse(String json) {
    try {
      Schema schema = new Schema.Parser().parse(json);
      String expected =
          SchemaNormalization.toParsingForm(RecordingFormat.schemaFor(entrySchemaOf(schema)));
      return Optional.of(schema).filter(s -> SchemaNormalization.toParsingForm(s).equals(expected));
    } catch (RuntimeException e) {
      return Optional.empty();
    }
  }

  private static Schema entrySchemaOf(Schema link) {
    return link.getField("body").schema().getTypes().get(RecordingFormat.ENTRY);
  }

  private static void requireKnown(String version) throws RecordingException {
    if (!version.equals(String.valueOf(RecordingFormat.VERSION))) {
      throw RecordingException.foreign(
          "it is in format %s, and this release reads format %s; use a later release"
              .formatted(PlainText.quoted(version), RecordingFormat.VERSION));
    }
  }

  private static byte[] bytesOf(BinaryDecoder decoder) throws IOException {
    byte[] bytes = new byte[decoder.readInt()];
    decoder.readFixed(bytes);
    return bytes;
  }
}
