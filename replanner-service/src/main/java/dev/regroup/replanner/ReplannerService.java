package dev.regroup.replanner;

import dev.regroup.schemas.KafkaSettings;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import dev.regroup.streams.MissionProcessor;
import dev.regroup.streams.Stage;
import dev.regroup.streams.StreamsService;
import io.micrometer.core.instrument.MeterRegistry;
import io.micronaut.context.annotation.Requires;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;

/** Reads reassignments, and writes plans. */
@Singleton
@Requires(property = "regroup.services.replanner", value = "true")
final class ReplannerService extends StreamsService {
  static final Stage REPLANNING =
      new Stage("replanning", List.of(Topic.REASSIGNMENTS), List.of(Topic.PLANS));

  ReplannerService(KafkaSettings settings, Wire wire, MeterRegistry meters) {
    super(
        "replanner",
        Map.of(
            REPLANNING,
            () ->
                new MissionProcessor(
                    REPLANNING,
                    (submitted, positions) -> new ReplanningMachine(submitted),
                    wire,
                    meters)),
        settings,
        meters);
  }
}
