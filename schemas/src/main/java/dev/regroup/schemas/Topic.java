package dev.regroup.schemas;

import dev.regroup.avro.DeadLetter;
import dev.regroup.avro.Directive;
import dev.regroup.avro.HealthReport;
import dev.regroup.avro.MissionMessage;
import dev.regroup.avro.MissionStatus;
import dev.regroup.avro.RobotCommand;
import dev.regroup.avro.Telemetry;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.avro.Schema;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TopicExistsException;

/** Regroup's topics. Keys are UTF-8 text; values are Avro in Confluent's wire format. */
public enum Topic {
  TELEMETRY(Keep.AN_HOUR, Telemetry.getClassSchema()),
  HEALTH(Keep.A_WEEK, HealthReport.getClassSchema()),
  ROSTER(Keep.A_WEEK, Directive.getClassSchema()),
  MISSIONS(Keep.FOR_EVER, MissionMessage.getClassSchema()),
  OBSERVATIONS(Keep.A_DAY, MissionMessage.getClassSchema()),
  REASSIGNMENTS(Keep.FOR_EVER, MissionMessage.getClassSchema()),
  PLANS(Keep.FOR_EVER, MissionMessage.getClassSchema()),
  PROGRESS(Keep.FOR_EVER, MissionMessage.getClassSchema()),
  HISTORY(Keep.FOR_EVER, MissionMessage.getClassSchema()),
  COMMANDS(Keep.THE_LATEST, RobotCommand.getClassSchema()),
  STATUS(Keep.THE_LATEST, MissionStatus.getClassSchema()),
  DEAD_LETTERS(Keep.A_WEEK, DeadLetter.getClassSchema());

  private enum Keep {
    AN_HOUR("retention.ms", "3600000"),
    A_DAY("retention.ms", "86400000"),
    A_WEEK("retention.ms", "604800000"),
    FOR_EVER("retention.ms", "-1"),
    THE_LATEST("cleanup.policy", "compact");

    private final String key;
    private final String value;

    Keep(String key, String value) {
      this.key = key;
      this.value = value;
    }
  }

  private final Keep keep;
  private final String topicName;

  @SuppressWarnings("ImmutableEnumChecker") // Nothing changes a generated schema.
  private final Schema schema;

  Topic(Keep keep, Schema schema) {
    this.keep = keep;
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

  /**
   * Creates the topics that are missing. Safe to call from several processes at once.
   *
   * @throws KafkaException if the cluster refuses, or the topics differ in their partitions
   */
  public static void createAll(KafkaSettings settings) throws InterruptedException {
    try (Admin admin = Admin.create(settings.client())) {
      Set<String> present = admin.listTopics().names().get();
      List<String> old = new ArrayList<>();
      List<NewTopic> missing = new ArrayList<>();
      for (Topic topic : values()) {
        if (present.contains(topic.topicName)) {
          old.add(topic.topicName);
        }
      }
      // A mission's records meet by partition number, so new topics follow the old ones.
      Map<Integer, String> counts = new TreeMap<>();
      admin
          .describeTopics(old)
          .allTopicNames()
          .get()
          .forEach((name, topic) -> counts.put(topic.partitions().size(), name));
      if (counts.size() > 1) {
        throw new KafkaException("Regroup's topics must all have as many partitions: " + counts);
      }
      int partitions = counts.keySet().stream().findFirst().orElse(settings.partitions());
      for (Topic topic : values()) {
        if (!present.contains(topic.topicName)) {
          missing.add(
              new NewTopic(topic.topicName, partitions, (short) settings.replication())
                  .configs(topic.configs()));
        }
      }
      for (Future<Void> creation : admin.createTopics(missing).values().values()) {
        awaitUnlessPresent(creation);
      }
    } catch (ExecutionException e) {
      throw new KafkaException("cannot create the topics: " + e.getMessage(), e.getCause());
    }
  }

  private static void awaitUnlessPresent(Future<Void> creation)
      throws ExecutionException, InterruptedException {
    try {
      creation.get();
    } catch (ExecutionException e) {
      if (!(e.getCause() instanceof TopicExistsException)) {
        throw e;
      }
    }
  }

  private Map<String, String> configs() {
    Map<String, String> configs = new TreeMap<>();
    configs.put(keep.key, keep.value);
    // Streams merges topics by timestamp, and a writer's clock may be anywhere.
    configs.put("message.timestamp.type", "LogAppendTime");
    if (keep == Keep.AN_HOUR || keep == Keep.A_DAY) {
      configs.put("segment.ms", "600000");
    }
    return configs;
  }
}
