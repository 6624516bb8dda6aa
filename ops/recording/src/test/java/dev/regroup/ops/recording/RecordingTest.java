package dev.regroup.ops.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.regroup.event.HealthChanged;
import dev.regroup.geometry.Point;
import dev.regroup.schemas.Sha256;
import dev.regroup.schemas.log.Entry;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The file's integrity. Records are altered with Avro's own tools, as an outsider would. */
class RecordingTest {
  private static final SigningKey KEY = SigningKey.generate();
  private static final String MISSION =
      "{id: m, workspace: {bounds: [0, 0, 9, 9]}, robots: {r: {at: [1, 1], speed: 1}}, formula: true}";
  private static final int ENTRIES = 20;
  private static final int SEAL = ENTRIES + 2;

  @Test
  void givesBackWhatWasWritten() throws Exception {
    List<Entry> many = history(5000);
    assertThat(read(write(many, KEY))).isEqualTo(many);
    try (RecordingReader reader = RecordingReader.open(new ByteArrayInputStream(intact()))) {
      assertThat(reader.mission().id()).isEqualTo("m");
      assertThat(reader.signer()).isEqualTo(KEY.signer());
      assertThat(reader.planner()).isEqualTo(RecordingWriter.PLANNER_VERSION);
    }
  }

  @Test
  void survivesBeingCompressedByAStandardTool() throws Exception {
    assertThat(read(rewrite(records -> {}))).isEqualTo(history(ENTRIES));
  }

  @Test
  void namesAChangedRecord() throws IOException {
    assertFails(
        rewrite(records -> field(field(records.get(7), "body"), "healthChanged").put("time", 9.5)),
        "record 7: it was changed");
  }

  @Test
  void namesADroppedRecord() throws IOException {
    assertFails(rewrite(records -> records.remove(7)), "record 7: it was dropped or moved");
    assertFails(
        rewrite(
            records -> {
              records.remove(7);
              IntStream.range(7, records.size())
                  .forEach(i -> records.get(i).put("index", (long) i));
            }),
        "record 7: it was changed");
  }

  @Test
  void namesReorderedAndAddedRecords() throws IOException {
    assertFails(
        rewrite(records -> Collections.swap(records, 7, 8)), "record 7: it was dropped or moved");
    assertFails(
        rewrite(records -> records.add(records.get(7))), "record " + (SEAL + 1) + ": it was added");
  }

  @Test
  void namesAMissingSeal() throws IOException {
    assertFails(
        rewrite(records -> records.remove(SEAL)), "record " + SEAL + ": the file is cut off");
  }

  @Test
  void refusesAChainRewrittenWithoutTheKey() throws IOException {
    byte[] forged = intact();
    int signature = forged.length - 16 - RecordingFormat.HASH_BYTES - 64;
    forged[signature] ^= 1;
    // The seal's record starts with its index, its branch and a length of two bytes.
    int start = signature - 4;
    byte[] hash =
        Sha256.create()
            .digest(Arrays.copyOfRange(forged, start - RecordingFormat.HASH_BYTES, signature + 64));
    System.arraycopy(hash, 0, forged, signature + 64, hash.length);
    assertFails(forged, "record " + SEAL + ": the signature does not match");
  }

  @Test
  void noticesASchemaThatSwapsTheMeaningOfFields() throws IOException {
    String bytes = new String(intact(), ISO_8859_1);
    assertFails(
        bytes.replace("\"name\":\"x\"", "\"name\":\"z\"").getBytes(ISO_8859_1),
        "record 0: it was changed");
  }

  @Test
  void givesEveryWholeRecordBeforeACut() throws IOException {
    byte[] file = intact();
    Set<Integer> lengths = new TreeSet<>();
    for (int length = file.length - 1; !lengths.contains(0); length -= 13) {
      List<Entry> read = new ArrayList<>();
      byte[] cut = Arrays.copyOf(file, length);
      assertThat(catchThrowableOfType(RecordingException.class, () -> read(cut, read)).kind())
          .isEqualTo(RecordingException.Kind.CUT);
      assertThat(read).isEqualTo(history(read.size()));
      lengths.add(read.size());
    }
    assertThat(lengths).hasSize(ENTRIES + 1);
  }

  @Test
  void noticesEveryDamagedByteAfterTheSchema() throws IOException {
    byte[] file = intact();
    Random random = new Random(1);
    for (int at = file.length - 1; at > file.length - 1900; at -= 1 + random.nextInt(5)) {
      byte[] damaged = file.clone();
      damaged[at] ^= (byte) (1 + random.nextInt(255));
      assertThatThrownBy(() -> read(damaged)).isInstanceOf(RecordingException.class);
    }
  }

  @Test
  void fuzzedFilesAreRefusedOrMeanTheSame() throws IOException {
    byte[] file = intact();
    Random random = new Random(2);
    int refused = 0;
    for (int round = 0; round < 1000; round++) {
      byte[] damaged = file.clone();
      byte[] noise = new byte[1 + random.nextInt(12)];
      random.nextBytes(noise);
      System.arraycopy(noise, 0, damaged, random.nextInt(file.length - noise.length), noise.length);
      try {
        assertThat(read(damaged)).isEqualTo(history(ENTRIES));
      } catch (RecordingException e) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(500);
  }

  @Test
  void tellsOtherFilesFromDamagedOnes() throws IOException {
    ByteArrayOutputStream other = new ByteArrayOutputStream();
    try (DataFileWriter<Object> writer = new DataFileWriter<>(new GenericDatumWriter<>())) {
      writer.create(Schema.create(Schema.Type.LONG), other).append(1L);
    }
    for (byte[] file : List.of(new byte[0], MISSION.getBytes(UTF_8), other.toByteArray())) {
      assertThat(catchThrowableOfType(RecordingException.class, () -> read(file)).kind())
          .isEqualTo(RecordingException.Kind.FOREIGN);
    }
  }

  @Test
  void keepsOnePrivateKeyWithItsPublicHalfBesideIt(@TempDir Path directory) throws IOException {
    Path file = directory.resolve("new/signing.key");
    Signer signer = SigningKey.loadOrCreate(file).signer();
    assertThat(SigningKey.loadOrCreate(file).signer()).isEqualTo(signer).isNotEqualTo(KEY.signer());
    assertThat(Signer.read(directory.resolve("new/signing.key.pub"))).isEqualTo(signer);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  private static void assertFails(byte[] file, String message) {
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(RecordingException.class)
        .hasMessageStartingWith(message);
  }

  private static GenericRecord field(GenericRecord record, String name) {
    return (GenericRecord) record.get(name);
  }

  private static byte[] rewrite(Consumer<List<GenericRecord>> change) throws IOException {
    List<GenericRecord> records = new ArrayList<>();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (DataFileStream<GenericRecord> in =
            new DataFileStream<>(new ByteArrayInputStream(intact()), new GenericDatumReader<>());
        DataFileWriter<GenericRecord> writer = new DataFileWriter<>(new GenericDatumWriter<>())) {
      in.forEach(records::add);
      change.accept(records);
      writer.setCodec(CodecFactory.deflateCodec(6)).create(in.getSchema(), out);
      for (GenericRecord record : records) {
        writer.append(record);
      }
    }
    return out.toByteArray();
  }

  private static List<Entry> history(int length) {
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      entries.add(
          new Entry.Happened(
              new HealthChanged(
                  i,
                  "r",
                  List.of("move"),
                  List.of(),
                  new Point(i, 1),
                  HealthChanged.Cause.REPORT,
                  false)));
    }
    return entries;
  }

  private static byte[] intact() throws IOException {
    return write(history(ENTRIES), KEY);
  }

  private static byte[] write(List<Entry> entries, SigningKey key) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    RecordingWriter writer = new RecordingWriter(out, key);
    writer.append(
        new Entry.Submission(ByteBuffer.wrap(MISSION.getBytes(UTF_8)), "real", 1, 0, "ada", 1));
    for (Entry entry : entries) {
      writer.append(entry);
    }
    writer.finish();
    return out.toByteArray();
  }

  private static List<Entry> read(byte[] file) throws IOException, RecordingException {
    List<Entry> entries = new ArrayList<>();
    read(file, entries);
    return entries;
  }

  private static void read(byte[] file, List<Entry> into) throws IOException, RecordingException {
    try (RecordingReader reader = RecordingReader.open(new ByteArrayInputStream(file))) {
      for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
        into.add(entry);
      }
    }
  }
}
