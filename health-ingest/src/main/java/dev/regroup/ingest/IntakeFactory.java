package dev.regroup.ingest;

import dev.regroup.schemas.KafkaSettings;
import dev.regroup.schemas.Wire;
import io.micrometer.core.instrument.MeterRegistry;
import io.micronaut.context.annotation.Bean;
import io.micronaut.context.annotation.Factory;
import jakarta.inject.Singleton;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** The intake exists wherever something reports: in ingest, and beside the gateway's drivers. */
@Factory
final class IntakeFactory {
  @Singleton
  @Bean(preDestroy = "close")
  Intake intake(KafkaSettings settings, Wire wire, MeterRegistry meters) {
    // What was taken is never given up, however long Kafka is away.
    Map<String, Object> tuning =
        Map.of(
            "linger.ms",
            2,
            "batch.size",
            128 << 10,
            "delivery.timeout.ms",
            Integer.MAX_VALUE,
            "max.block.ms",
            Integer.MAX_VALUE,
            // Or a rare failure would first wait for the metadata of its topic.
            "metadata.max.idle.ms",
            Integer.MAX_VALUE);
    return new Intake(
        new KafkaProducer<>(
            settings.client(tuning), new StringSerializer(), new ByteArraySerializer()),
        wire,
        meters,
        System::currentTimeMillis);
  }
}
