package dev.regroup.ops.fleet;

import dev.regroup.gateway.Drivers;
import dev.regroup.ops.access.Needs;
import dev.regroup.ops.access.Permission;
import dev.regroup.ops.http.Json;
import dev.regroup.schemas.log.Entry;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.util.stream.Stream;

/** Says which robots are at work, and which kinds of robot this server can fly. */
@Controller("/api/v1")
@Requires(property = "regroup.services.console", value = "true")
@ExecuteOn(TaskExecutors.BLOCKING)
@Needs(Permission.VIEW)
final class FleetController {
  private final FleetOverview overview;
  private final Drivers drivers;

  FleetController(FleetOverview overview, Drivers drivers) {
    this.overview = overview;
    this.drivers = drivers;
  }

  @Get("/robots")
  byte[] robots() {
    return overview.json();
  }

  @Get("/fleets")
  byte[] fleets() {
    return Json.bytes(
        Stream.concat(drivers.names().stream(), Stream.of(Entry.Submission.REAL))
            .sorted()
            .toList());
  }
}
