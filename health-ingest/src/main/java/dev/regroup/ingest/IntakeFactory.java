package dev.regroup.ingest;

import dev.regroup.schemas.KafkaSettings;
import dev.regroup.schemas.Wire;
import io.micrometer.core.instrument.MeterRegistry;
import io.micronaut.context.annotation.Bean;
import io.micronaut.context.annotation.Factory;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.KafkaThread;

/** The intake exists wherever something reports: in ingest, and beside the gateway's drivers. */
@Factory
final class IntakeFactory {
  @Singleton
  @Bean(preDestroy = "close")
  Intake intake(KafkaSettings settings, Wire wire, MeterRegistry meters) {
    // What was taken is never given up, however long Kafka is away.
    Map<String, Object> tuning =
        Map.of(
            // Each request costs the broker far more than a report in it. Urgent ones are flushed.
            "linger.ms",
            15,
            "batch.size",
            128 << 10,
            "delivery.timeout.ms",
            Integer.MAX_VALUE,
            "max.block.ms",
            Integer.MAX_VALUE,
            // Or a rare failure would first wait for the metadata of its topic.
            "metadata.max.idle.ms",
            Integer.MAX_VALUE);
    Producer<String, byte[]> producer =
        new KafkaProducer<>(
            settings.client(tuning), new StringSerializer(), new ByteArraySerializer());
    return new Intake(producer, flushing(producer), wire, meters, System::currentTimeMillis);
  }

  /** Flushes without blocking its caller. One flush that has yet to begin serves all who ask. */
  private static Runnable flushing(Producer<String, byte[]> producer) {
    ThreadPoolExecutor thread =
        new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(1),
            task -> KafkaThread.daemon("regroup-flush", task),
            new ThreadPoolExecutor.DiscardPolicy());
    return () -> thread.execute(producer::flush);
  }
}
