package dev.regroup.ops.missions;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.ops.access.Needs;
import dev.regroup.ops.access.Permission;
import dev.regroup.ops.audit.Audit;
import dev.regroup.ops.audit.VerdictJson;
import dev.regroup.ops.http.Json;
import dev.regroup.ops.http.Problem;
import dev.regroup.ops.http.RequestBodies;
import dev.regroup.ops.recording.RecordingException;
import dev.regroup.ops.recording.RecordingReader;
import dev.regroup.schemas.log.Entry;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** Exports, audits and opens recordings. */
@Controller("/api/v1")
@Requires(property = "regroup.services.console", value = "true")
@ExecuteOn(TaskExecutors.BLOCKING)
@Needs(Permission.VIEW)
final class RecordingController {
  private static final int MAX_BYTES = 32 << 20;

  private final Histories histories;
  private final WorkLimiter limiter;
  private final RequestBodies bodies;

  RecordingController(Histories histories, WorkLimiter limiter, RequestBodies bodies) {
    this.histories = histories;
    this.limiter = limiter;
    this.bodies = bodies;
  }

  @Get(value = "/missions/{id}/recording", produces = MediaType.ALL, headRoute = false)
  HttpResponse<InputStream> export(String id, @QueryValue Optional<String> part) {
    Span span = histories.span(id, part);
    String name = URLEncoder.encode(id, UTF_8).replace("+", "%20").replace("*", "%2A");
    return HttpResponse.ok(limiter.run(() -> record(id, span)))
        .contentType(MediaType.APPLICATION_OCTET_STREAM)
        .header("Content-Disposition", "attachment; filename*=UTF-8''" + name + ".rec");
  }

  @Get("/missions/{id}/audit")
  byte[] audit(String id, @QueryValue Optional<String> part) {
    Span span = histories.span(id, part);
    return limiter.run(() -> Json.bytes(verdictOn(record(id, span))));
  }

  @Post(value = "/recordings", consumes = MediaType.ALL)
  byte[] open(HttpRequest<?> request) {
    return bodies.read(request, MAX_BYTES, file -> limiter.run(() -> Json.bytes(replay(file))));
  }

  /** As far as the file is intact. */
  private static ObjectNode replay(byte[] file) {
    ReplayJson replay = null;
    try (RecordingReader reader = RecordingReader.open(new ByteArrayInputStream(file))) {
      replay = new ReplayJson(reader.mission());
      for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
        replay.add(entry);
      }
    } catch (RecordingException e) {
      if (replay == null) {
        throw Problem.badInput(String.valueOf(e.getMessage()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return replay.json().set("audit", verdictOn(new ByteArrayInputStream(file)));
  }

  private static ObjectNode verdictOn(InputStream recording) {
    try (recording) {
      return VerdictJson.of(Audit.of(recording));
    } catch (RecordingException e) {
      throw Problem.badInput(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Through a nameless file, so that a failure is a status and never half a recording. */
  private InputStream record(String id, Span span) {
    try {
      Optional<Path> archived = histories.archived(id, span.first());
      if (archived.isPresent() && span.parts().size() == 1) {
        return Files.newInputStream(archived.get());
      }
      Path scratch = Files.createTempFile("regroup-", ".rec");
      FileChannel file =
          FileChannel.open(
              scratch,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
      try {
        histories.export(id, span, Channels.newOutputStream(file), false);
        return Channels.newInputStream(file.position(0));
      } catch (IOException | RuntimeException e) {
        file.close();
        throw e;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
