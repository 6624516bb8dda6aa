package dev.regroup.ops.access;

import dev.regroup.ops.http.Json;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;

/** Tells a client who it is, so that a console can hide what it may not do. */
@Controller("/api/v1/me")
final class CallerController {
  @Get
  @Needs(Permission.KNOWN)
  byte[] me(HttpRequest<?> request) {
    Caller caller = Caller.of(request);
    return Json.bytes(
        Json.object()
            .put("name", caller.name())
            .putPOJO("roles", caller.roles().stream().map(Role::word).toList()));
  }
}
