package dev.regroup.ops.missions;

import dev.regroup.event.MissionEvent;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.reading.InvalidInputException;
import dev.regroup.reading.MissionFile;
import dev.regroup.reading.OrderPreflight;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.HistorySource;
import dev.regroup.schemas.log.Message;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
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

  /** As the part's first entries have it; empty if the history lacks them. */
  static Optional<ActiveMission> openedBy(Part part, HistorySource history) {
    List<Message> opening = new ArrayList<>();
    while (opening.size() < 2 && !history.caughtUp()) {
      history.poll(Duration.ofMillis(100)).stream()
          .filter(message -> message.sequence() >= part.entry())
          .forEach(opening::add);
    }
    return opening.size() < 2
        ? Optional.empty()
        : opening
            .get(0)
            .submission()
            .map(ActiveMission::new)
            .map(active -> active.with(opening.get(1).events()));
  }

  private ActiveMission with(List<MissionEvent> opening) {
    MissionState state = new MissionState(mission());
    opening.forEach(state::apply);
    state.fleet().robots().stream()
        .map(RobotState::robot)
        .filter(robot -> !mission().robots().containsKey(robot.name()))
        .forEach(this::add);
    state
        .amendments()
        .additions()
        .values()
        .forEach(addition -> addedRegions.putAll(addition.regions()));
    return this;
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
