package dev.regroup.ops.monitoring;

import static java.util.Objects.requireNonNull;

import dev.regroup.ops.access.Needs;
import dev.regroup.ops.access.Permission;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import java.io.IOException;
import java.io.InputStream;

/**
 * The description is written by hand, and a test holds it to the routes. Micronaut's generator
 * would see only byte arrays, since routes stream or parse their bodies under limits of their own.
 */
@Controller("/openapi.yml")
final class OpenApiController {
  private final byte[] description;

  OpenApiController() throws IOException {
    try (InputStream in = OpenApiController.class.getResourceAsStream("/openapi.yml")) {
      description = requireNonNull(in).readAllBytes();
    }
  }

  @Get(produces = MediaType.ALL)
  @Needs(Permission.NONE)
  HttpResponse<byte[]> describe() {
    return HttpResponse.ok(description).contentType("application/yaml");
  }
}
