package dev.regroup.schemas;

import dev.regroup.avro.Bookmark;
import dev.regroup.avro.HealthReport;
import dev.regroup.avro.Telemetry;
import dev.regroup.avro.WatchedRobot;
import dev.regroup.schemas.registry.SchemaLookup;
import dev.regroup.schemas.registry.SchemaRegistry;
import dev.regroup.schemas.registry.UnknownSchemaException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.ClassSecurityValidator;
import org.jspecify.annotations.Nullable;

/** Confluent's wire format: a zero byte, a four-byte schema id, the Avro body. Thread-safe. */
public final class Wire {
  private static final int HEADER = 5;

  private static final EncoderFactory ENCODERS = new EncoderFactory().configureBufferSize(256);

  /** Writes with each record's generated code, rather than by walking its schema. */
  private static final SpecificData GENERATED_CODERS = new SpecificData();

  static {
    trustGeneratedClasses();
    GENERATED_CODERS.setCustomCoders(true);
  }

  private record ReaderKey(int id, Class<?> type) {}

  private record Writer(int id, SpecificDatumWriter<SpecificRecord> body) {}

  /** What the stages keep in their stores. */
  public static final List<Schema> STATE_SCHEMAS =
      List.of(Bookmark.getClassSchema(), WatchedRobot.getClassSchema());

  private final SchemaRegistry registry;

  /** Any robot can write a report, and failure detection must not wait long for a bad one. */
  private final SchemaLookup reportSchemas;

  private final SchemaLookup ownSchemas;
  private final Map<String, Writer> writers = new ConcurrentHashMap<>();
  private final Map<ReaderKey, VersionedReader<Object>> readers = new ConcurrentHashMap<>();

  public Wire(SchemaRegistry registry) {
    this.registry = registry;
    reportSchemas = new SchemaLookup(registry, Duration.ofSeconds(10));
    ownSchemas = new SchemaLookup(registry, Duration.ofMinutes(2));
  }

  /** Lets Avro build Regroup's records. Call it before reading them without a {@code Wire}. */
  public static void trustGeneratedClasses() {
    String generated = Telemetry.class.getPackageName();
    ClassSecurityValidator.setGlobal(
        ClassSecurityValidator.composite(
            ClassSecurityValidator.getGlobal(), type -> type.getPackageName().equals(generated)));
  }

  /** Registers every schema, so that outside clients find them before the first record. */
  public void registerAll() {
    for (Topic topic : Topic.values()) {
      writer(topic.subject(), topic.schema());
    }
    STATE_SCHEMAS.forEach(schema -> writer(schema.getFullName(), schema));
  }

  public byte[] encode(Topic topic, SpecificRecord value) {
    return encode(topic.subject(), value);
  }

  /** For a state store, whose values are registered under their record's name. */
  public byte[] encodeState(SpecificRecord value) {
    return encode(value.getSchema().getFullName(), value);
  }

  private byte[] encode(String subject, SpecificRecord value) {
    Writer writer = writer(subject, value.getSchema());
    ByteArrayOutputStream out = new ByteArrayOutputStream(128);
    out.writeBytes(ByteBuffer.allocate(HEADER).putInt(1, writer.id()).array());
    try {
      BinaryEncoder encoder = ENCODERS.binaryEncoder(out, null);
      writer.body().write(value, encoder);
      encoder.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  private Writer writer(String subject, Schema schema) {
    return writers.computeIfAbsent(
        subject,
        unused ->
            new Writer(
                registry.register(subject, schema),
                new SpecificDatumWriter<>(schema, GENERATED_CODERS)));
  }

  /**
   * Reads a value written with any compatible version of the type's schema.
   *
   * @throws UndecodableException if the bytes are at fault
   * @throws RegistryException if the registry is, so that a later try may work
   */
  public <T extends SpecificRecord> T decode(Class<T> type, byte @Nullable [] bytes) {
    if (bytes == null || bytes.length < HEADER || bytes[0] != 0) {
      throw new UndecodableException(
          "not in Confluent's wire format: a zero byte and a schema id must come first");
    }
    ReaderKey key = new ReaderKey(ByteBuffer.wrap(bytes).getInt(1), type);
    VersionedReader<Object> reader = readers.get(key);
    if (reader == null) {
      // Outside the map's lock, as the registry may take long.
      reader = reader(key);
      readers.put(key, reader);
    }

    try {
      return type.cast(reader.read(bytes, HEADER));
    } catch (IOException | RuntimeException e) {
      throw new UndecodableException("not a valid " + type.getSimpleName() + ": " + e, e);
    }
  }

  private VersionedReader<Object> reader(ReaderKey key) {
    Schema written;
    try {
      boolean report = key.type() == Telemetry.class || key.type() == HealthReport.class;
      written = (report ? reportSchemas : ownSchemas).byId(key.id());
    } catch (UnknownSchemaException e) {
      throw new UndecodableException(String.valueOf(e.getMessage()), e);
    }
    // Every field has a default, so Avro would make an empty record of any other.
    if (!written.getName().equals(key.type().getSimpleName())) {
      throw new UndecodableException(
          "expected a " + key.type().getSimpleName() + ", found a " + written.getName());
    }
    Schema ours = SpecificData.get().getSchema(key.type());
    return new VersionedReader<>(written, ours);
  }
}
