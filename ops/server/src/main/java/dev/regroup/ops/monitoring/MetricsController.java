package dev.regroup.ops.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.regroup.ops.access.Needs;
import dev.regroup.ops.access.Permission;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;

@Controller("/prometheus")
final class MetricsController {
  private final PrometheusMeterRegistry meters;

  MetricsController(PrometheusMeterRegistry meters) {
    this.meters = meters;
  }

  @Get(produces = MediaType.ALL)
  @Needs(Permission.VIEW)
  @ExecuteOn(TaskExecutors.BLOCKING)
  HttpResponse<byte[]> scrape() {
    return HttpResponse.ok(meters.scrape().getBytes(UTF_8))
        .contentType("text/plain; version=0.0.4; charset=utf-8");
  }
}
