package dev.regroup.schemas;

import dev.regroup.avro.DeadLetter;
import dev.regroup.avro.Directive;
import dev.regroup.avro.HealthReport;
import dev.regroup.avro.MissionMessage;
import dev.regroup.avro.MissionStatus;
import dev.regroup.avro.OrderStatus;
import dev.regroup.avro.PartStart;
import dev.regroup.avro.RobotCommand;
import dev.regroup.avro.Telemetry;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.avro.Schema;

/** Regroup's topics. Keys are UTF-8 text; values are Avro in Confluent's wire format. */
public enum Topic {
  TELEMETRY(Retention.AN_HOUR, Telemetry.getClassSchema()),
  HEALTH(Retention.A_WEEK, HealthReport.getClassSchema()),
  ROSTER(Retention.A_WEEK, Directive.getClassSchema()),
  MISSIONS(Retention.FOR_EVER, MissionMessage.getClassSchema()),
  OBSERVATIONS(Retention.A_DAY, MissionMessage.getClassSchema()),
  REASSIGNMENTS(Retention.FOR_EVER, MissionMessage.getClassSchema()),
  PLANS(Retention.FOR_EVER, MissionMessage.getClassSchema()),
  PROGRESS(Retention.FOR_EVER, MissionMessage.getClassSchema()),
  HISTORY(Retention.FOR_EVER, MissionMessage.getClassSchema()),
  COMMANDS(Retention.THE_LATEST, RobotCommand.getClassSchema()),
  STATUS(Retention.THE_LATEST, MissionStatus.getClassSchema()),
  ORDERS(Retention.A_WEEK, OrderStatus.getClassSchema()),
  PARTS(Retention.THE_LATEST, PartStart.getClassSchema()),
  DEAD_LETTERS(Retention.A_WEEK, DeadLetter.getClassSchema());

  private final Retention retention;
  private final String topicName;

  @SuppressWarnings("ImmutableEnumChecker") // Nothing changes a generated schema.
  private final Schema schema;

  Topic(Retention retention, Schema schema) {
    this.retention = retention;
    this.schema = schema;
    this.topicName = "regroup." + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The name in Kafka. */
  public String topicName() {
    return topicName;
  }

  /** The registry's subject for its values. */
  public String subject() {
    return topicName + "-value";
  }

  public Schema schema() {
    return schema;
  }

  public static Topic named(String topicName) {
    for (Topic topic : values()) {
      if (topic.topicName.equals(topicName)) {
        return topic;
      }
    }
    throw new IllegalArgumentException("not a topic of Regroup: " + topicName);
  }

  /** Of all topics, by their names in Kafka. */
  public static Map<String, Retention> retentions() {
    Map<String, Retention> all = new TreeMap<>();
    for (Topic topic : values()) {
      all.put(topic.topicName, topic.retention);
    }
    return all;
  }
}
