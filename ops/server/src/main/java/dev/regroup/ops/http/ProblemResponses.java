package dev.regroup.ops.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpMethod;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.Produces;
import io.micronaut.http.server.exceptions.ExceptionHandler;
import io.micronaut.http.server.exceptions.response.ErrorContext;
import io.micronaut.http.server.exceptions.response.ErrorResponseProcessor;
import jakarta.inject.Singleton;
import java.util.TreeMap;

/** Writes our refusals, and Micronaut's own, as RFC 9457 problems. */
@Singleton
@Produces(MediaType.APPLICATION_JSON_PROBLEM)
public final class ProblemResponses
    implements ExceptionHandler<Problem, HttpResponse<byte[]>>, ErrorResponseProcessor<byte[]> {

  public static MutableHttpResponse<byte[]> of(Problem problem) {
    return write(problem, HttpResponse.status(problem.status()));
  }

  @Override
  @SuppressWarnings("rawtypes") // The interface declares it so.
  public HttpResponse<byte[]> handle(HttpRequest request, Problem problem) {
    return of(problem);
  }

  @Override
  public MutableHttpResponse<byte[]> processResponse(
      ErrorContext context, MutableHttpResponse<?> response) {
    if (context.getRequest().getMethod() == HttpMethod.HEAD) {
      return response.body(new byte[0]);
    }
    String detail = response.reason();
    if (response.code() >= 500) {
      detail = "the server failed; its log has the cause";
    } else if (context.hasErrors()) {
      detail = context.getErrors().get(0).getMessage();
    }
    return write(new Problem(response.status(), detail), response);
  }

  private static MutableHttpResponse<byte[]> write(
      Problem problem, MutableHttpResponse<?> response) {
    HttpStatus status = problem.status();
    ObjectNode body =
        Json.object()
            .put("title", status.getReason())
            .put("status", status.getCode())
            .put("detail", problem.getMessage());
    new TreeMap<>(problem.members()).forEach(body::putPOJO);
    if (status == HttpStatus.UNAUTHORIZED) {
      response.header(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
    } else if (status == HttpStatus.TOO_MANY_REQUESTS || status == HttpStatus.SERVICE_UNAVAILABLE) {
      response.header(HttpHeaders.RETRY_AFTER, "1");
    }
    return response.contentType(MediaType.APPLICATION_JSON_PROBLEM).body(Json.bytes(body));
  }
}
