package dev.regroup.ops.missions;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.avro.ProblemData;
import dev.regroup.ops.access.Caller;
import dev.regroup.ops.http.Json;
import dev.regroup.ops.http.Problem;
import dev.regroup.reading.InvalidInputException;
import dev.regroup.reading.Place;
import dev.regroup.schemas.Sha256;
import dev.regroup.schemas.log.Entry;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import jakarta.inject.Singleton;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;

/** Sends requests for changes to the planners, and waits for what they make of them. */
@Singleton
@Requires(property = "regroup.services.console", value = "true")
final class ChangeSender {
  /** A change that is not decided by then stays in Kafka until it is. */
  private static final Duration ANSWER_WITHIN = Duration.ofSeconds(20);

  private static final int KEY_DIGITS = 24;

  private final MissionIndex index;
  private final OperatorRequests requests;

  ChangeSender(MissionIndex index, OperatorRequests requests) {
    this.index = index;
    this.requests = requests;
  }

  /**
   * Gives the answer's body once the change is accepted, or is stored and has yet to be decided.
   *
   * @param orders as in {@link Entry.ChangeRequest}
   */
  ObjectNode send(HttpRequest<?> request, String id, byte[] source, boolean orders) {
    String key = request.getHeaders().get("Idempotency-Key");
    Entry.ChangeRequest change =
        new Entry.ChangeRequest(
            ByteBuffer.wrap(source),
            UUID.randomUUID().toString(),
            key == null || key.isBlank() || orders
                ? ""
                : Sha256.hex(key.getBytes(UTF_8)).substring(0, KEY_DIGITS),
            Caller.of(request).name(),
            orders);
    Optional<List<ProblemData>> problems =
        index
            .answers()
            .await(
                id,
                change.request(),
                ANSWER_WITHIN,
                () -> {
                  requests.send(id, change);
                  return index.active(id).isPresent();
                });
    if (problems.isEmpty()) {
      index.requireUnderWay(id);
    } else if (problems.get().stream().anyMatch(ProblemData::getConflict)) {
      throw Problem.conflict(problems.get().get(0).getMessage());
    } else if (!problems.get().isEmpty()) {
      throw MissionText.problemOf(
          HttpStatus.BAD_REQUEST,
          problems.get().stream()
              .map(
                  problem ->
                      new dev.regroup.reading.Problem(
                          new Place(
                              orders ? "orders" : "change", problem.getLine(), problem.getColumn()),
                          problem.getMessage()))
              .toList());
    }
    return Json.object().put("id", id).put("decided", problems.isPresent());
  }

  /**
   * Refuses faulty orders without the planners. Another server may just have taken a region that
   * they name.
   */
  <T> T preflight(String id, Function<ActiveMission, T> check) {
    try {
      return check.apply(index.requireUnderWay(id));
    } catch (InvalidInputException e) {
      index.catchUp();
      return MissionText.orRefuse(() -> check.apply(index.requireUnderWay(id)));
    }
  }
}
