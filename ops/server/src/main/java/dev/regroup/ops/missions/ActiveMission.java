package dev.regroup.ops.missions;

import dev.regroup.geometry.Shape;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.reading.InvalidInputException;
import dev.regroup.reading.MissionFile;
import dev.regroup.reading.OrderPreflight;
import dev.regroup.schemas.log.Entry;
import java.time.InstantSource;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The robots of a mission that has not ended, spares included. Thread-safe. */
final class ActiveMission {
  private final Entry.Submission submission;
  private final Map<String, Robot> spares = new ConcurrentHashMap<>();
  private final Map<String, Shape> addedRegions = new ConcurrentHashMap<>();
  private @Nullable MissionFile file;
  private @Nullable OrderPreflight preflight;

  ActiveMission(Entry.Submission submission) {
    this.submission = submission;
  }

  Entry.Submission submission() {
    return submission;
  }

  /** Read on first use, so that a restart reads no file that nobody asks about. */
  synchronized MissionFile file() {
    if (file == null) {
      file = MissionText.read(submission);
    }
    return file;
  }

  Mission mission() {
    return file().mission();
  }

  /** The site that it is on, or would be on with more robots. */
  Optional<String> siteWith(Robot... more) {
    return Optional.ofNullable(
        submission.siteOf(
            mission(),
            Stream.of(mission().robots().values(), spares.values(), List.of(more))
                .flatMap(Collection::stream)
                .toList()));
  }

  /** Whether the robot serves this mission. None serves one whose file cannot be read. */
  boolean has(String name) {
    return holds(() -> robot(name).isPresent());
  }

  boolean isAt(String site) {
    return holds(() -> siteWith().equals(Optional.of(site)));
  }

  private static boolean holds(BooleanSupplier ofItsFile) {
    try {
      return ofItsFile.getAsBoolean();
    } catch (InvalidInputException unreadable) {
      return false;
    }
  }

  /** Someone asks for this change, which the planners may yet refuse. */
  void note(Entry.ChangeRequest change) {
    if (!change.orders()) {
      addedRegions.putAll(OrderPreflight.regionsIn(change.sourceBytes()));
    }
  }

  /** Gives the ids of one order or of a list, and refuses a faulty one. */
  List<String> checkOrders(byte[] request) {
    return preflight().requireOrders(request, addedRegions);
  }

  List<String> checkOrdersIn(byte[] change) {
    return preflight().requireOrdersIn(change, addedRegions);
  }

  private synchronized OrderPreflight preflight() {
    if (preflight == null) {
      preflight = new OrderPreflight(mission(), InstantSource.system());
    }
    return preflight;
  }

  void add(Robot spare) {
    spares.putIfAbsent(spare.name(), spare);
  }

  Optional<Robot> robot(String name) {
    return Optional.ofNullable(mission().robots().get(name))
        .or(() -> Optional.ofNullable(spares.get(name)));
  }
}
