package dev.regroup.ops.missions;

import dev.regroup.avro.MissionStatus;
import dev.regroup.event.Status;
import dev.regroup.ops.cluster.ServerPart;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micronaut.context.annotation.Requires;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** Totals over the whole cluster's missions. None is labelled by mission, as ids have no bound. */
@Singleton
@Requires(property = "regroup.services.console", value = "true")
final class MissionMeters implements ServerPart {
  MissionMeters(MissionIndex index, MeterRegistry meters) {
    FunctionCounter.builder(
            "regroup.revisions", index, sumOf(status -> Math.max(0, status.getRevision())))
        .description("Revisions after missions' first plans")
        .register(meters);
    FunctionCounter.builder("regroup.violation", index, sumOf(MissionStatus::getViolationPaid))
        .description("Penalties of all waived tasks")
        .register(meters);
    Gauge.builder(
            "regroup.violation.ahead",
            index,
            underWay(status -> Objects.requireNonNullElse(status.getViolationAhead(), 0.0)))
        .description("Violation ahead of the missions under way, as of their last revisions")
        .register(meters);
    Gauge.builder("regroup.orders.open", index, underWay(MissionStatus::getOrdersOpen))
        .description("Orders that have not ended")
        .register(meters);
    Gauge.builder("regroup.orders.held.up", index, underWay(MissionStatus::getOrdersHeldUp))
        .description("Open orders that cannot be done now")
        .register(meters);
    Gauge.builder("regroup.loads.stranded", index, underWay(MissionStatus::getLoadsStranded))
        .description("Loads that will stay aboard their robots until a person helps")
        .register(meters);
    Gauge.builder("regroup.robots.lost", index, underWay(MissionStatus::getRobotsLost))
        .description("Robots with no skill left, in the missions under way")
        .register(meters);
    Gauge.builder(
            "regroup.mission.without.progress",
            () ->
                index
                    .underWay()
                    .mapToDouble(listing -> listing.stalledFor(System.currentTimeMillis()))
                    .max()
                    .orElse(0))
        .baseUnit("seconds")
        .description("The longest that a mission with work to do has finished no step")
        .register(meters);
    for (Status counted : Status.values()) {
      Gauge.builder(
              "regroup.missions",
              index,
              sumOf(status -> status.getStatus().equals(counted.word()) ? 1 : 0))
          .description("Missions in each status")
          .tag("status", counted.word())
          .register(meters);
    }
  }

  private static ToDoubleFunction<MissionIndex> underWay(ToDoubleFunction<MissionStatus> value) {
    return index -> index.underWay().map(Listing::status).mapToDouble(value).sum();
  }

  private static ToDoubleFunction<MissionIndex> sumOf(ToDoubleFunction<MissionStatus> value) {
    return index -> index.all().stream().map(Listing::status).mapToDouble(value).sum();
  }
}
