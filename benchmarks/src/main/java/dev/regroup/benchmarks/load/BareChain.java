package dev.regroup.benchmarks.load;

import dev.regroup.schemas.Answers;
import dev.regroup.schemas.KafkaSettings;
import dev.regroup.schemas.Retention;
import dev.regroup.schemas.TopicSetup;
import dev.regroup.streams.StreamsService;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;

/**
 * The baseline: a producer, two exactly-once Streams stages that only copy, and a consumer. The
 * stages have the services' settings, and commit on demand as they do.
 */
final class BareChain {
  private BareChain() {}

  /** The name must be new to the server, as it names the chain's topics and groups. */
  static Latencies measure(ServerUnderLoad server, String name, int count)
      throws InterruptedException {
    List<String> topics = List.of(name + ".0", name + ".1", name + ".2");
    topics.forEach(topic -> TopicSetup.ensureOrdered(server.kafka(), topic, Retention.AN_HOUR));
    try (KafkaStreams first = stage(server.kafka(), topics.get(0), topics.get(1));
        KafkaStreams second = stage(server.kafka(), topics.get(1), topics.get(2));
        KafkaProducer<String, byte[]> producer = server.kafka().producer();
        KafkaConsumer<String, byte[]> consumer = server.consumerOf(topics.get(2))) {
      first.start();
      second.start();
      return Latencies.of(
          count,
          () -> {
            long start = System.nanoTime();
            Answers.await(producer.send(new ProducerRecord<>(topics.get(0), "r", new byte[64])));
            while (consumer.poll(Duration.ofSeconds(1)).isEmpty()) {
              if (System.nanoTime() - start > TimeUnit.MINUTES.toNanos(1)) {
                throw new IllegalStateException("the bare chain lost a record");
              }
            }
            return System.nanoTime() - start;
          });
    }
  }

  private static KafkaStreams stage(KafkaSettings kafka, String from, String to) {
    StreamsBuilder builder = new StreamsBuilder();
    builder.stream(from, Consumed.with(Serdes.String(), Serdes.ByteArray()))
        .process(CopyAndCommit::new)
        .to(to, Produced.with(Serdes.String(), Serdes.ByteArray()));
    Properties properties = new Properties();
    properties.putAll(kafka.client(StreamsService.tuning()));
    properties.put(StreamsConfig.APPLICATION_ID_CONFIG, "bare-" + from);
    properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
    properties.put(StreamsConfig.STATE_DIR_CONFIG, kafka.stateDirectory().toString());
    return new KafkaStreams(builder.build(), properties);
  }

  private static final class CopyAndCommit
      extends ContextualProcessor<String, byte[], String, byte[]> {
    @Override
    public void process(Record<String, byte[]> record) {
      context().forward(record);
      context().commit();
    }
  }
}
