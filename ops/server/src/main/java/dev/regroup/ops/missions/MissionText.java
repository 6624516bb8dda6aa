package dev.regroup.ops.missions;

import dev.regroup.ops.http.Json;
import dev.regroup.ops.http.Problem;
import dev.regroup.reading.InvalidInputException;
import dev.regroup.reading.MissionFile;
import dev.regroup.reading.MissionReader;
import dev.regroup.schemas.log.Entry;
import io.micronaut.http.HttpStatus;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Reads what a request holds in the mission file's format, and turns its errors into problems. */
final class MissionText {
  private static final String NAME = "mission";

  private MissionText() {}

  /** For a mission that was taken before. */
  static MissionFile read(Entry.Submission submission) {
    return submission.read(NAME);
  }

  static MissionFile read(byte[] source) {
    return orRefuse(() -> MissionReader.read(NAME, source));
  }

  /** Also refuses a mission that no fleet could fly. */
  static MissionFile check(byte[] source) {
    MissionFile file = read(source);
    return orRefuse(
        () -> {
          file.requirePlannable();
          return file;
        });
  }

  static List<String> warningsOf(MissionFile file) {
    return file.warnings().stream().limit(100).map(Object::toString).toList();
  }

  static <T> T orRefuse(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InvalidInputException e) {
      throw problemOf(e);
    }
  }

  private static Problem problemOf(InvalidInputException e) {
    return problemOf(
        e.tooLarge() ? HttpStatus.REQUEST_ENTITY_TOO_LARGE : HttpStatus.BAD_REQUEST, e.problems());
  }

  static Problem problemOf(HttpStatus status, List<dev.regroup.reading.Problem> problems) {
    Object errors =
        problems.stream()
            .map(
                error ->
                    Json.object()
                        .put("line", error.place().line())
                        .put("column", error.place().column())
                        .put("message", error.message()))
            .toList();
    return new Problem(
        status,
        problems.stream().map(Object::toString).collect(Collectors.joining("\n")),
        Map.of("errors", errors));
  }
}
