package dev.regroup.ops.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.regroup.avro.EntryData;
import dev.regroup.schemas.Sha256;
import dev.regroup.schemas.Wire;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.SchemaNormalization;

/**
 * The layout of a recording: a header record, the entries, and a seal.
 *
 * <p>A record's hash is the SHA-256 of the hash before it and of its own Avro bytes up to the hash.
 * The chain starts from the SHA-256 fingerprint of the file's schema, which gives those bytes their
 * meaning. Hashing stored bytes keeps old files valid when the events gain fields.
 */
final class RecordingFormat {
  static final int VERSION = 1;
  static final String VERSION_KEY = "regroup.format";
  static final String PLANNER_KEY = "regroup.planner";
  static final int HASH_BYTES = 32;

  /** The branches of a record's body. */
  static final int HEADER = 0;

  static final int ENTRY = 1;
  static final int SEAL = 2;

  static final Schema ENTRY_SCHEMA = EntryData.getClassSchema();
  static final Schema SCHEMA = schemaFor(ENTRY_SCHEMA);

  static {
    Wire.trustGeneratedClasses();
  }

  private RecordingFormat() {}

  static Schema schemaFor(Schema entry) {
    Schema header =
        SchemaBuilder.record("dev.regroup.recording.Header")
            .doc("The first record. The key is an Ed25519 public key in X.509 form.")
            .fields()
            .requiredInt("format")
            .requiredString("planner")
            .requiredBytes("publicKey")
            .endRecord();
    Schema seal =
        SchemaBuilder.record("dev.regroup.recording.Seal")
            .doc("The last record. It signs the hash of the record before.")
            .fields()
            .requiredBytes("signature")
            .endRecord();
    return SchemaBuilder.record("dev.regroup.recording.Link")
        .doc("One record of a Regroup recording. The index counts from 0.")
        .fields()
        .requiredLong("index")
        .name("body")
        .type(Schema.createUnion(header, entry, seal))
        .noDefault()
        .name("hash")
        .type(Schema.createFixed("Sha256", null, "dev.regroup.recording", HASH_BYTES))
        .noDefault()
        .endRecord();
  }

  static byte[] firstHash(Schema schema) {
    return Sha256.create().digest(SchemaNormalization.toParsingForm(schema).getBytes(UTF_8));
  }
}
