package dev.regroup.ops.http;

import io.micronaut.http.HttpStatus;
import java.util.Map;

/** Refuses a request. The message is for the caller, who gets it as {@code detail}. */
public final class Problem extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final HttpStatus status;
  private final transient Map<String, Object> members;

  public Problem(HttpStatus status, String detail) {
    this(status, detail, Map.of());
  }

  /** Takes further members for the problem's JSON object. */
  public Problem(HttpStatus status, String detail, Map<String, Object> members) {
    super(detail, null, false, false);
    this.status = status;
    this.members = members;
  }

  public static Problem badInput(String detail) {
    return new Problem(HttpStatus.BAD_REQUEST, detail);
  }

  public static Problem unauthorized() {
    return new Problem(
        HttpStatus.UNAUTHORIZED, "send a valid token as 'Authorization: Bearer TOKEN'");
  }

  public static Problem forbidden(String detail) {
    return new Problem(HttpStatus.FORBIDDEN, detail);
  }

  public static Problem notFound(String detail) {
    return new Problem(HttpStatus.NOT_FOUND, detail);
  }

  public static Problem conflict(String detail) {
    return new Problem(HttpStatus.CONFLICT, detail);
  }

  public static Problem tooMany(String detail) {
    return new Problem(HttpStatus.TOO_MANY_REQUESTS, detail);
  }

  public HttpStatus status() {
    return status;
  }

  Map<String, Object> members() {
    return members;
  }
}
