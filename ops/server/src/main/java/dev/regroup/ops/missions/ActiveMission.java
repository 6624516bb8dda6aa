package dev.regroup.ops.missions;

import dev.regroup.avro.ChangeAnswerData;
import dev.regroup.avro.ProblemData;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.reading.InvalidInputException;
import dev.regroup.schemas.log.Entry;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The robots of a mission that has not ended, spares included. Thread-safe. */
final class ActiveMission {
  private final Entry.Submission submission;
  private final Map<String, Robot> spares = new ConcurrentHashMap<>();
  private volatile boolean ended;
  private final Map<String, CompletableFuture<Optional<List<ProblemData>>>> asked =
      new ConcurrentHashMap<>();
  private @Nullable Mission mission;

  ActiveMission(Entry.Submission submission) {
    this.submission = submission;
  }

  Entry.Submission submission() {
    return submission;
  }

  /** Read on first use, so that a restart reads no file that nobody asks about. */
  synchronized Mission mission() {
    if (mission == null) {
      mission = MissionText.read(submission);
    }
    return mission;
  }

  void end() {
    ended = true;
    asked.values().forEach(answer -> answer.complete(Optional.empty()));
  }

  void answered(ChangeAnswerData answer) {
    Optional.ofNullable(asked.get(answer.getRequest()))
        .ifPresent(waiting -> waiting.complete(Optional.of(answer.getProblems())));
  }

  /**
   * Sends a request for a change, and gives its problems. Empty if the mission ends first, or the
   * time runs out.
   */
  Optional<List<ProblemData>> awaitAnswer(String request, Duration patience, Runnable send) {
    CompletableFuture<Optional<List<ProblemData>>> answer = new CompletableFuture<>();
    asked.put(request, answer);
    try {
      if (ended) {
        return Optional.empty();
      }
      send.run();
      return answer
          .completeOnTimeout(Optional.empty(), patience.toMillis(), TimeUnit.MILLISECONDS)
          .join();
    } finally {
      asked.remove(request);
    }
  }

  /** Whether the robot serves this mission. None serves one whose file cannot be read. */
  boolean has(String name) {
    return holds(() -> robot(name).isPresent());
  }

  boolean isAt(String site) {
    return holds(() -> site.equals(mission().site()));
  }

  private static boolean holds(BooleanSupplier ofItsFile) {
    try {
      return ofItsFile.getAsBoolean();
    } catch (InvalidInputException unreadable) {
      return false;
    }
  }

  void add(Robot spare) {
    spares.putIfAbsent(spare.name(), spare);
  }

  Optional<Robot> robot(String name) {
    return Optional.ofNullable(mission().robots().get(name))
        .or(() -> Optional.ofNullable(spares.get(name)));
  }
}
