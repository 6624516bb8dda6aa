package dev.regroup.ops.http;

import dev.regroup.schemas.registry.RegistryException;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Error;
import org.apache.kafka.common.KafkaException;

/** Answers 503 while Kafka or the registry is away, so that clients know to try again. */
@Controller
final class Outages {
  @Error(global = true)
  HttpResponse<byte[]> kafka(HttpRequest<?> request, KafkaException failure) {
    return unavailable("Kafka gave no answer, so the request may or may not have taken effect");
  }

  @Error(global = true)
  HttpResponse<byte[]> registry(HttpRequest<?> request, RegistryException failure) {
    return unavailable(String.valueOf(failure.getMessage()));
  }

  private static HttpResponse<byte[]> unavailable(String detail) {
    return ProblemResponses.of(new Problem(HttpStatus.SERVICE_UNAVAILABLE, detail));
  }
}
