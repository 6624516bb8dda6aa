package dev.regroup.ops.missions;

import dev.regroup.ops.access.Needs;
import dev.regroup.ops.access.Permission;
import dev.regroup.ops.http.Json;
import dev.regroup.ops.http.Problem;
import dev.regroup.ops.http.RequestBodies;
import dev.regroup.ops.sites.Choice;
import dev.regroup.ops.sites.ChoiceNeeded;
import dev.regroup.ops.sites.SiteImport;
import dev.regroup.reading.Limits;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;

/** Makes a mission's file of a site map. It keeps nothing, and opens no file that a map names. */
@Controller("/api/v1")
@Requires(property = "regroup.services.console", value = "true")
@ExecuteOn(TaskExecutors.BLOCKING)
final class SiteController {
  private final RequestBodies bodies;
  private final WorkLimiter limiter;

  SiteController(RequestBodies bodies, WorkLimiter limiter) {
    this.bodies = bodies;
    this.limiter = limiter;
  }

  @Post(value = "/imports", consumes = MediaType.ALL)
  @Needs(Permission.OPERATE)
  byte[] importSite(
      HttpRequest<?> request,
      @QueryValue(defaultValue = "site") String name,
      @QueryValue(defaultValue = "0") int imageBytes) {
    Choice choice =
        new Choice(request.getParameters().get("level"), request.getParameters().get("graph"));
    return bodies.read(
        request,
        Limits.FILE_BYTES,
        body ->
            limiter.run(() -> MissionText.orRefuse(() -> answer(name, body, imageBytes, choice))));
  }

  private static byte[] answer(String name, byte[] body, int imageBytes, Choice choice) {
    if (imageBytes < 0 || imageBytes > body.length) {
      throw Problem.badInput("imageBytes must be from 0 to the body's length, " + body.length);
    }
    int end = body.length - imageBytes;
    SiteImport.Images sent =
        unused -> {
          if (imageBytes == 0) {
            throw new IOException("send it along with this file");
          }
          return Arrays.copyOfRange(body, end, body.length);
        };
    try {
      SiteImport site = SiteImport.of(name, Arrays.copyOf(body, end), choice, sent);
      return Json.bytes(Json.object().put("mission", site.yaml()).putPOJO("notes", site.notes()));
    } catch (ChoiceNeeded e) {
      throw new Problem(
          HttpStatus.BAD_REQUEST,
          name + ": " + e.getMessage(),
          Map.of("choose", e.option(), "choices", e.choices()));
    }
  }
}
