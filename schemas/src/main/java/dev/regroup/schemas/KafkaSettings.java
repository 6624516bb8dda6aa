package dev.regroup.schemas;

import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * How to reach Kafka.
 *
 * @param clientProperties given to every client, over Regroup's own: TLS, SASL, tuning
 * @param partitions of new topics; also the most copies of a service that can share the work
 * @param replication of new topics; -1 for the cluster's default
 * @param stateDirectory for Kafka Streams; it may be deleted while the service is down
 * @param instanceId differs between copies, and stays the same over a restart of one
 */
public record KafkaSettings(
    String bootstrap,
    Map<String, String> clientProperties,
    int partitions,
    int replication,
    Path stateDirectory,
    String instanceId) {

  /** Properties for any client: the given defaults, then the user's. */
  public Map<String, Object> client(Map<String, ?> defaults) {
    Map<String, Object> all = new TreeMap<>(defaults);
    all.put("bootstrap.servers", bootstrap);
    all.putIfAbsent("enable.metrics.push", false);
    all.putAll(clientProperties);
    return all;
  }

  public Map<String, Object> client() {
    return client(Map.of());
  }

  /** A producer that sends at once. */
  public KafkaProducer<String, byte[]> producer() {
    return new KafkaProducer<>(
        client(Map.of("linger.ms", 0)), new StringSerializer(), new ByteArraySerializer());
  }

  /** A consumer that sees committed records only, and commits nothing by itself. */
  public KafkaConsumer<String, byte[]> consumer(Map<String, ?> defaults) {
    Map<String, Object> all = client(defaults);
    all.put("isolation.level", "read_committed");
    all.put("enable.auto.commit", false);
    all.put("auto.offset.reset", "earliest");
    all.put("allow.auto.create.topics", false);
    return new KafkaConsumer<>(all, new StringDeserializer(), new ByteArrayDeserializer());
  }

  /** Leaves out the client properties, which may hold passwords. */
  @Override
  public String toString() {
    return instanceId + " on " + bootstrap;
  }
}
