package dev.regroup.ops.http;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.ServerHttpRequest;
import io.micronaut.http.exceptions.ContentLengthExceededException;
import jakarta.inject.Singleton;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.function.Function;

/**
 * Reads bodies whatever their content type, within a limit for each and for all together. Small
 * bodies do not count, so that no flood of large ones can keep an abort or a failure report out.
 */
@Singleton
public final class RequestBodies {
  /** Enough for any body but a mission or a batch. */
  public static final int SMALL = 64 << 10;

  private final Semaphore room = new Semaphore(64 << 20);

  RequestBodies() {}

  /** Reads the body, which blocks, and counts it as held until {@code use} returns. */
  public <T> T read(HttpRequest<?> request, int limit, Function<byte[], T> use) {
    if (request.getContentLength() > limit) {
      throw tooLarge(limit);
    }
    int held = 0;
    try (InputStream in = ((ServerHttpRequest<?>) request).byteBody().toInputStream()) {
      ByteArrayOutputStream body = new ByteArrayOutputStream();
      for (byte[] part = in.readNBytes(SMALL); part.length > 0; part = in.readNBytes(SMALL)) {
        if (body.size() + part.length > limit) {
          throw tooLarge(limit);
        }
        if (body.size() > 0) {
          if (!room.tryAcquire(part.length)) {
            throw Problem.tooMany("too many large requests are under way");
          }
          held += part.length;
        }
        body.writeBytes(part);
      }
      return use.apply(body.toByteArray());
    } catch (IOException e) {
      throw e.getCause() instanceof ContentLengthExceededException
          ? tooLarge(limit)
          : Problem.badInput("the body was cut off");
    } finally {
      room.release(held);
    }
  }

  /** Completes with a body whose stated length is small, and blocks no thread. */
  public static CompletableFuture<byte[]> arrived(HttpRequest<?> request) {
    return ((ServerHttpRequest<?>) request)
        .byteBody()
        .buffer()
        .handle(
            (body, failure) -> {
              if (failure != null) {
                throw Problem.badInput("the body was cut off");
              }
              try (body) {
                return body.toByteArray();
              }
            });
  }

  private static Problem tooLarge(int limit) {
    return new Problem(
        HttpStatus.REQUEST_ENTITY_TOO_LARGE, "this route takes at most " + limit + " bytes");
  }
}
