package dev.regroup.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Old and new releases run side by side during an upgrade, so each must read what the other writes.
 * To release, run this test with {@code -Dregroup.release=VERSION} and commit the files it adds.
 */
class CompatibilityTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  /** Every schema that reaches Kafka: those of the topics, and those of the changelogs. */
  private static final Map<String, Schema> CURRENT =
      Stream.concat(Arrays.stream(Topic.values()).map(Topic::schema), Wire.STATE_SCHEMAS.stream())
          .distinct()
          .collect(Collectors.toMap(Schema::getFullName, schema -> schema));

  @BeforeAll
  static void release() throws IOException {
    String version = System.getProperty("regroup.release");
    if (version != null) {
      Path directory = Files.createDirectory(RELEASED.resolve(version));
      for (Schema schema : CURRENT.values()) {
        Files.writeString(directory.resolve(schema.getName() + ".avsc"), schema + "\n");
      }
    }
  }

  static List<Path> released() throws IOException {
    try (Stream<Path> files = Files.walk(RELEASED)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("released")
  void eachReleasedSchemaAndTodaysReadEachOther(Path file) throws IOException {
    Schema old = new Schema.Parser().parse(file.toFile());
    assertThat(CURRENT).containsKey(old.getFullName());
    assertThat(conflicts(old, CURRENT.get(old.getFullName()))).isEmpty();
  }

  /** Today's entries are longer than these, however empty. */
  @ParameterizedTest
  @MethodSource("released")
  void theShortestValuesOfAReleaseAreRead(Path file) throws IOException {
    Schema old = new Schema.Parser().parse(file.toFile());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new GenericDatumWriter<>(old)
        .write(shortest(old), EncoderFactory.get().directBinaryEncoder(bytes, null));
    Wire.trustGeneratedClasses();

    SpecificRecord read =
        new VersionedReader<SpecificRecord>(old, CURRENT.get(old.getFullName()))
            .read(bytes.toByteArray(), 0);

    for (Schema.Field field : old.getFields()) {
      if (field.schema().getType() == Schema.Type.ARRAY) {
        assertThat((List<?>) read.get(read.getSchema().getField(field.name()).pos())).hasSize(100);
      }
    }
  }

  /** With defaults, but for a hundred items in each list of its own. */
  private static GenericRecord shortest(Schema schema) {
    GenericRecordBuilder record = new GenericRecordBuilder(schema);
    for (Schema.Field field : schema.getFields()) {
      if (field.schema().getType() == Schema.Type.ARRAY) {
        Schema item = field.schema().getElementType();
        record.set(
            field,
            Collections.nCopies(
                100,
                item.getType() == Schema.Type.RECORD
                    ? new GenericRecordBuilder(item).build()
                    : ""));
      }
    }
    return record.build();
  }

  @Test
  void aNewFieldNeedsADefaultAndAnOldOneKeepsItsType() {
    Schema old = record("{'name':'a','type':'int'}");
    assertThat(
            conflicts(
                old, record("{'name':'a','type':'int'},{'name':'b','type':'int','default':0}")))
        .isEmpty();
    assertThat(conflicts(old, record("{'name':'a','type':'int'},{'name':'b','type':'int'}")))
        .isNotEmpty();
    assertThat(conflicts(old, record("{'name':'a','type':'long'}"))).isNotEmpty();
  }

  private static Schema record(String fields) {
    return new Schema.Parser()
        .parse(("{'type':'record','name':'R','fields':[" + fields + "]}").replace('\'', '"'));
  }

  private static List<SchemaCompatibility.Incompatibility> conflicts(Schema one, Schema other) {
    return Stream.of(
            SchemaCompatibility.checkReaderWriterCompatibility(one, other),
            SchemaCompatibility.checkReaderWriterCompatibility(other, one))
        .flatMap(check -> check.getResult().getIncompatibilities().stream())
        .toList();
  }
}
