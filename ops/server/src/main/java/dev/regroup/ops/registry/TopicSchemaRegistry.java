package dev.regroup.ops.registry;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.ops.cluster.Cluster;
import dev.regroup.ops.cluster.TopicFollower;
import dev.regroup.ops.http.Json;
import dev.regroup.schemas.Answers;
import dev.regroup.schemas.Retention;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.TopicSetup;
import dev.regroup.schemas.registry.RegistryException;
import dev.regroup.schemas.registry.SchemaRegistry;
import dev.regroup.schemas.registry.UnknownSchemaException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;

/** A schema registry kept in a compacted topic, which any number of processes may share. */
public final class TopicSchemaRegistry implements SchemaRegistry, AutoCloseable {
  private static final String TOPIC = "regroup.schemas";

  private final Subjects subjects = new Subjects();
  private final Producer<String, byte[]> producer;
  private final TopicFollower follower;

  /**
   * Creates its topic, which must come before Regroup's others: where those are there without it,
   * their records carry an outside registry's ids, and every one would seem undecodable.
   */
  public TopicSchemaRegistry(Cluster cluster) {
    Set<String> topics = cluster.topics();
    if (!topics.contains(TOPIC) && topics.contains(Topic.MISSIONS.topicName())) {
      throw new RegistryException(
          "this cluster was set up with an outside schema registry; name it with --registry");
    }
    TopicSetup.ensureOrdered(cluster.settings(), TOPIC, Retention.THE_LATEST);
    producer = cluster.settings().producer();
    follower = new TopicFollower(cluster, TOPIC, this::apply);
  }

  /**
   * Refuses an outside registry whose ids are not those of a cluster that was set up with this
   * kind.
   */
  public static void requireAgreement(Cluster cluster, SchemaRegistry outside) {
    Schema sample = Topic.TELEMETRY.schema();
    if (cluster.topics().contains(TOPIC)
        && outside.register(Topic.TELEMETRY.subject(), sample) != Subjects.idOf(sample)) {
      throw new RegistryException(
          "this cluster keeps its schemas in the topic " + TOPIC + "; leave out --registry");
    }
  }

  @Override
  public int register(String subject, Schema schema) {
    Optional<Subjects.Entry> known = subjects.find(subject, schema);
    return known.isPresent() ? known.get().id() : add(subject, schema);
  }

  @Override
  public Schema byId(int id) {
    return subjects
        .byId(id)
        .or(() -> current().byId(id))
        .orElseThrow(() -> new UnknownSchemaException(id));
  }

  @Override
  public void close() {
    follower.close();
    producer.close(Duration.ZERO);
  }

  /** The subjects, with all that any copy registered before this call. */
  Subjects current() {
    try {
      follower.catchUp();
    } catch (KafkaException e) {
      throw new RegistryException("cannot read the schemas in " + TOPIC, e);
    }
    return subjects;
  }

  private synchronized int add(String subject, Schema schema) {
    Optional<Subjects.Entry> known = current().find(subject, schema);
    if (known.isPresent()) {
      return known.get().id();
    }
    Optional<String> objection = subjects.objectionTo(subject, schema);
    if (objection.isPresent()) {
      throw new RegistryException("a schema for " + subject + " is refused: " + objection.get());
    }
    int id = Subjects.idOf(schema);
    int rank = subjects.versionsOf(subject).size() + 1;
    byte[] value =
        Json.bytes(
            Json.object()
                .put("subject", subject)
                .put("rank", rank)
                .put("id", id)
                .put("schema", schema.toString()));
    try {
      Answers.await(producer.send(new ProducerRecord<>(TOPIC, id + " " + subject, value)));
    } catch (KafkaException e) {
      throw new RegistryException("cannot write a schema to " + TOPIC, e);
    }
    subjects.apply(new Subjects.Entry(subject, rank, id, schema));
    return id;
  }

  private void apply(ConsumerRecord<String, byte[]> record) {
    JsonNode entry = Json.parse(record.value());
    subjects.apply(
        new Subjects.Entry(
            entry.required("subject").asText(),
            entry.required("rank").asInt(),
            entry.required("id").asInt(),
            new Schema.Parser().parse(entry.required("schema").asText())));
  }
}
