package dev.regroup.gateway;

import dev.regroup.schemas.KafkaSettings;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import dev.regroup.streams.MissionProcessor;
import dev.regroup.streams.Stage;
import dev.regroup.streams.StreamsService;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micronaut.context.annotation.Requires;
import io.micronaut.context.annotation.Value;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;

/**
 * Reads plans, observations and operators' requests, and writes commands, progress, history and
 * status as one.
 */
@Singleton
@Requires(property = "regroup.services.gateway", value = "true")
public final class GatewayService extends StreamsService {
  static final Stage EXECUTION =
      new Stage(
          "execution",
          List.of(Topic.PLANS, Topic.OBSERVATIONS, Topic.MISSIONS),
          List.of(Topic.MISSIONS),
          List.of(
              Topic.COMMANDS,
              Topic.PROGRESS,
              Topic.HISTORY,
              Topic.STATUS,
              Topic.ORDERS,
              Topic.PARTS,
              Topic.ROSTER));

  GatewayService(
      KafkaSettings settings,
      Wire wire,
      MeterRegistry meters,
      CommandVisibility visibility,
      @Value("${regroup.gateway.resend-after:2}") double resendAfter,
      @Value("${regroup.gateway.attempts:4}") int attempts,
      @Value("${regroup.gateway.tolerance:0.5}") double tolerance,
      @Value("${regroup.gateway.patience:40}") double patience,
      @Value("${regroup.gateway.part-hours:8}") double partHours) {
    super(
        "gateway",
        processors(
            wire,
            meters,
            new ExecutionMachines(
                new GatewaySettings(resendAfter, attempts, tolerance, patience, partHours),
                System::currentTimeMillis,
                visibility::fetchableSince,
                latency(meters))),
        settings,
        meters);
  }

  private static Map<Stage, ProcessorSupplier<String, byte[], String, byte[]>> processors(
      Wire wire, MeterRegistry meters, ExecutionMachines machines) {
    return Map.of(EXECUTION, () -> new MissionProcessor(EXECUTION, machines, wire, meters));
  }

  private static Timer latency(MeterRegistry meters) {
    return Timer.builder("regroup.failure.to.command")
        .description("From taking in a failure to the first command of its revision")
        .publishPercentileHistogram()
        .register(meters);
  }
}
