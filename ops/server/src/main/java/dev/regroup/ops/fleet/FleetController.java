package dev.regroup.ops.fleet;

import dev.regroup.ops.access.Needs;
import dev.regroup.ops.access.Permission;
import dev.regroup.ops.http.Json;
import dev.regroup.ops.missions.Fleets;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;

/** Says which robots are at work, and which kinds of robot this server can fly. */
@Controller("/api/v1")
@Requires(property = "regroup.services.console", value = "true")
@ExecuteOn(TaskExecutors.BLOCKING)
@Needs(Permission.VIEW)
final class FleetController {
  private final FleetOverview overview;
  private final Fleets fleets;

  FleetController(FleetOverview overview, Fleets fleets) {
    this.overview = overview;
    this.fleets = fleets;
  }

  @Get("/robots")
  byte[] robots() {
    return overview.json();
  }

  @Get("/fleets")
  byte[] fleets() {
    return Json.bytes(fleets.names());
  }
}
