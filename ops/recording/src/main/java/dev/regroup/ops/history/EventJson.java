package dev.regroup.ops.history;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import com.fasterxml.jackson.databind.util.StdConverter;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Order;
import dev.regroup.event.PartBegan;
import dev.regroup.event.RuleChange;
import dev.regroup.geometry.Point;
import dev.regroup.ltl.Formula;
import dev.regroup.mission.Task;
import dev.regroup.mission.TransportOrder;
import dev.regroup.schemas.log.Entry;

/**
 * An event as a JSON object: its {@code type}, then its fields. Points are {@code [x, y]}, and
 * enumerations are in lower case.
 */
public final class EventJson {
  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "type")
  private interface Typed {}

  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  private interface Pair {}

  @JsonIgnoreProperties({"empty", "source", "snapshots"})
  private interface FieldsOnly {}

  @JsonIgnoreProperties("fingerprint")
  private interface Written {}

  private interface Priced {
    @SuppressWarnings("UnusedMethod") // Jackson reads its annotation.
    @JsonSerialize(converter = Penalty.class)
    double penalty();
  }

  /** As in a mission file. */
  static final class Penalty extends StdConverter<Double, Object> {
    @Override
    public Object convert(Double penalty) {
      return penalty.isInfinite() ? "required" : penalty;
    }
  }

  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .addMixIn(MissionEvent.class, Typed.class)
          .addMixIn(Entry.class, Typed.class)
          .addMixIn(Order.class, Typed.class)
          .addMixIn(Point.class, Pair.class)
          .addMixIn(RuleChange.class, FieldsOnly.class)
          .addMixIn(Entry.Submission.class, FieldsOnly.class)
          .addMixIn(PartBegan.class, FieldsOnly.class)
          .addMixIn(Task.class, Priced.class)
          .addMixIn(TransportOrder.class, Written.class)
          .addModule(new SimpleModule().addSerializer(Formula.class, ToStringSerializer.instance))
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .build();

  private EventJson() {}

  public static ObjectNode of(MissionEvent event) {
    return tree(event);
  }

  /** The core's event in the entry, or else the entry itself. */
  public static ObjectNode of(Entry entry) {
    return entry instanceof Entry.Happened happened ? of(happened.event()) : tree(entry);
  }

  /** Any value, in the same conventions. */
  @SuppressWarnings("TypeParameterUnusedInFormals") // As Jackson declares it.
  public static <T extends JsonNode> T tree(Object value) {
    return MAPPER.valueToTree(value);
  }
}
