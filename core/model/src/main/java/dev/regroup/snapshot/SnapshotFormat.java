package dev.regroup.snapshot;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.event.Order;
import dev.regroup.event.Progress;
import dev.regroup.geometry.Shape;
import dev.regroup.ltl.Formula;
import dev.regroup.ltl.FormulaParser;
import dev.regroup.mission.Mission;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * A snapshot is gzip, whose checksum shows damage, over three JSON values: the version, a header
 * and the state. The state is a tree of records, so <b>the names of their components are the
 * format</b>. Changing one needs a new version, and a step in {@link SnapshotUpgrade}.
 */
public final class SnapshotFormat {
  private static final int VERSION = 2;

  /** A formula takes two levels for each of its own, and a history can double its depth. */
  private static final int DEPTH = 8 * FormulaParser.MAX_DEPTH;

  /** Unpacked. A recording from anyone may hold snapshots. */
  private static final int MOST_BYTES = 256 << 20;

  private record Header(String kind, String mission) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "type")
  private interface Typed {}

  private static final JsonMapper JSON = mapper();

  private SnapshotFormat() {}

  public static byte[] write(String kind, Mission mission, Record state) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = JSON.createGenerator(new GZIPOutputStream(bytes))) {
      json.writeNumber(VERSION);
      json.writeObject(new Header(kind, mission.id()));
      json.writeObject(state);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /**
   * Reads what {@link #write} wrote.
   *
   * @throws IllegalArgumentException if it is damaged, or of another version, kind or mission
   */
  public static <T extends Record> T read(
      String kind, Mission mission, Class<T> type, byte[] bytes) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes));
        JsonParser json = JSON.createParser(in.readNBytes(MOST_BYTES))) {
      int version = json.nextIntValue(0);
      if (version < 1 || version > VERSION) {
        throw new IllegalArgumentException(
            "the snapshot has version %d, and this release reads versions 1 to %d"
                .formatted(version, VERSION));
      }
      json.nextToken();
      Header header = json.readValueAs(Header.class);
      if (!new Header(kind, mission.id()).equals(header)) {
        throw new IllegalArgumentException(
            "the snapshot is not of the %s of the mission %s".formatted(kind, mission.id()));
      }
      if (version == VERSION) {
        return json.readValueAs(type);
      }
      ObjectNode saved = json.readValueAs(ObjectNode.class);
      SnapshotUpgrade.fromVersion1(kind, saved);
      return JSON.treeToValue(saved, type);
    } catch (IOException e) {
      throw new IllegalArgumentException("the snapshot is damaged: " + e.getMessage(), e);
    }
  }

  private static JsonMapper mapper() {
    JsonMapper.Builder builder =
        JsonMapper.builder(
                JsonFactory.builder()
                    .streamReadConstraints(
                        StreamReadConstraints.builder().maxNestingDepth(DEPTH).build())
                    .streamWriteConstraints(
                        StreamWriteConstraints.builder().maxNestingDepth(DEPTH).build())
                    .build())
            .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
            .enable(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .addModule(new SimpleModule().addAbstractTypeMapping(Set.class, LinkedHashSet.class));
    for (Class<?> sealed : List.of(Progress.class, Order.class, Formula.class, Shape.class)) {
      builder.addMixIn(sealed, Typed.class).registerSubtypes(sealed.getPermittedSubclasses());
    }
    return builder.build();
  }
}
