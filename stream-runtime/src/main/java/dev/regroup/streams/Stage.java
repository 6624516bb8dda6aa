package dev.regroup.streams;

import dev.regroup.schemas.Keys;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.log.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.Stores;

/**
 * One processor with its topics and its store. The store is held in memory and rebuilt from its
 * changelog, so no local file matters.
 *
 * @param name also names the store, and so its changelog topic: never change it
 * @param shortcuts those inputs whose messages also come by way of other stages, which answer for
 *     the bad ones
 */
public record Stage(String name, List<Topic> inputs, List<Topic> shortcuts, List<Topic> outputs) {
  public Stage(String name, List<Topic> inputs, List<Topic> outputs) {
    this(name, inputs, List.of(), outputs);
  }

  public Topology addTo(
      Topology topology, ProcessorSupplier<String, byte[], String, byte[]> processor) {
    String source = name + "-source";
    topology.addSource(
        source,
        new StringDeserializer(),
        new ByteArrayDeserializer(),
        inputs.stream().map(Topic::topicName).toArray(String[]::new));
    topology.addProcessor(name, () -> new Deduplicator(this, processor.get()), source);
    topology.addStateStore(
        Stores.keyValueStoreBuilder(
                Stores.inMemoryKeyValueStore(name), Serdes.String(), Serdes.ByteArray())
            // So a key that changes with every record is logged once a commit.
            .withCachingEnabled(),
        name);
    StreamPartitioner<String, byte[]> partitioner =
        (topic, key, value, count) -> Optional.of(Set.of(Keys.partition(key, count)));
    List<Topic> sinks = new ArrayList<>(outputs);
    sinks.add(Topic.DEAD_LETTERS);
    for (Topic topic : sinks) {
      topology.addSink(
          sink(topic),
          topic.topicName(),
          new StringSerializer(),
          new ByteArraySerializer(),
          partitioner,
          name);
    }
    return topology;
  }

  /** Of the record that is being processed. */
  public static Origin originOf(ProcessorContext<?, ?> context, Record<?, ?> record) {
    RecordMetadata place = context.recordMetadata().orElseThrow();
    return new Origin(
        Topic.named(place.topic()), place.partition(), place.offset(), record.timestamp());
  }

  String changelog(String application) {
    return application + "-" + name + "-changelog";
  }

  String sink(Topic topic) {
    return name + "-to-" + topic.topicName();
  }
}
