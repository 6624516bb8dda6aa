package dev.regroup.reallocator;

import dev.regroup.health.Thresholds;
import dev.regroup.schemas.KafkaSettings;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import dev.regroup.streams.MissionProcessor;
import dev.regroup.streams.Stage;
import dev.regroup.streams.StreamsService;
import io.micrometer.core.instrument.MeterRegistry;
import io.micronaut.context.annotation.Requires;
import io.micronaut.context.annotation.Value;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;

/** Two stages: failure detection, keyed by robot, and reallocation, keyed by mission. */
@Singleton
@Requires(property = "regroup.services.reallocator", value = "true")
public final class ReallocatorService extends StreamsService {
  static final Stage DETECTION =
      new Stage(
          "detection",
          List.of(Topic.ROSTER, Topic.HEALTH, Topic.TELEMETRY),
          List.of(Topic.OBSERVATIONS));
  static final Stage REALLOCATION =
      new Stage(
          "reallocation",
          List.of(Topic.MISSIONS, Topic.OBSERVATIONS, Topic.PROGRESS),
          List.of(Topic.REASSIGNMENTS, Topic.ROSTER));

  ReallocatorService(
      KafkaSettings settings,
      Wire wire,
      MeterRegistry meters,
      @Value("${regroup.health.silence:5}") double silence,
      @Value("${regroup.health.debounce:2}") double debounce,
      @Value("${regroup.health.low-battery:0.15}") double lowBattery) {
    super(
        "reallocator",
        processors(wire, meters, new Thresholds(silence, debounce, lowBattery)),
        settings,
        meters);
  }

  private static Map<Stage, ProcessorSupplier<String, byte[], String, byte[]>> processors(
      Wire wire, MeterRegistry meters, Thresholds thresholds) {
    return Map.of(
        DETECTION,
        () -> new DetectionProcessor(DETECTION, wire, meters, thresholds),
        REALLOCATION,
        () ->
            new MissionProcessor(
                REALLOCATION,
                (submitted, fixes) ->
                    new ReallocationMachine(submitted, fixes, System::currentTimeMillis),
                wire,
                meters));
  }
}
