package dev.regroup.ops.fleet;

import dev.regroup.event.EventObserver;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.RobotWaits;
import dev.regroup.event.Status;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.log.RoundSnapshot;
import dev.regroup.state.MissionState;
import dev.regroup.state.OrderState;
import dev.regroup.state.RobotState;
import dev.regroup.state.Totals;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One mission's state, and which of its robots need a person. Not thread-safe. */
final class MissionView implements EventObserver {
  /** Seconds after which a wait in traffic is trouble. */
  private static final double LONG_WAIT = 60;

  /** The most pressing comes first. */
  enum Kind {
    /** It has a load aboard that it will not deliver without help. */
    STRANDED_LOAD,
    LOST,
    STUCK,
    WAITING,
    IMPAIRED
  }

  /**
   * Why a robot needs a person.
   *
   * @param seconds how long that has lasted, on the mission's clock
   * @param cause of its latest loss; a snapshot does not keep it
   * @param loads the orders and picks whose loads are stranded aboard it
   */
  record Trouble(
      Kind kind,
      double seconds,
      List<String> lacks,
      @Nullable String behind,
      HealthChanged.@Nullable Cause cause,
      List<String> loads) {}

  private final Mission declared;
  private final Map<String, Double> waitingSince = new HashMap<>();
  private final Map<String, HealthChanged.Cause> causes = new HashMap<>();
  private MissionState state;
  private long nextEntry;
  private boolean awaitsSnapshot;
  private boolean caughtUp;
  private double time;
  private long writtenAt;

  MissionView(Mission declared) {
    this.declared = declared;
    state = new MissionState(declared);
  }

  MissionState state() {
    return state;
  }

  long nextEntry() {
    return nextEntry;
  }

  /** Passes over all entries until a snapshot of this number or a later one. */
  void awaitSnapshot(long entry) {
    nextEntry = entry;
    awaitsSnapshot = true;
  }

  void caughtUp(boolean reachedTheEnd) {
    caughtUp = reachedTheEnd;
  }

  boolean current() {
    return caughtUp && !awaitsSnapshot;
  }

  /** Takes the history's next message, which Kafka took at that time, in ms since 1970. */
  void take(Message message, long timestamp) {
    if (message.sequence() < nextEntry) {
      return;
    }
    nextEntry = message.sequence() + 1;
    for (Entry entry : message.entries()) {
      time = Math.max(time, entry.time());
      writtenAt = timestamp;
      if (awaitsSnapshot && entry instanceof Entry.Snapshot snapshot) {
        state = MissionState.of(declared, RoundSnapshot.read(declared, snapshot).state());
        awaitsSnapshot = false;
        causes.clear();
        restartWaits();
      } else if (!awaitsSnapshot && entry instanceof Entry.Happened happened) {
        happened.event().accept(this);
        state.apply(happened.event());
      }
    }
  }

  /** The mission's clock runs on after its last entry. */
  double timeAt(long now, double speed) {
    return time + Math.max(0, now - writtenAt) / 1000.0 * speed;
  }

  /** A person has seen to such a robot. */
  boolean outOfService(RobotState robot) {
    return state.fleet().isTakenOut(robot.name()) || state.fleet().isCarriedOff(robot.name());
  }

  @Nullable Trouble troubleOf(RobotState robot, List<String> loads, double now) {
    String behind = state.waits().get(robot.name());
    double waited = behind == null ? 0 : now - waitingSince.getOrDefault(robot.name(), now);
    boolean waits = waited >= LONG_WAIT && state.status() != Status.PAUSED;
    if (loads.isEmpty() && (outOfService(robot) || !(waits || robot.impaired()))) {
      return null;
    }
    Map<String, Double> lostAt = robot.lostAt();
    Double stoppedAt = lostAt.get(Robot.MOVE);
    List<String> lacks = List.copyOf(lostAt.keySet());
    HealthChanged.Cause cause = robot.impaired() ? causes.get(robot.name()) : null;
    if (!loads.isEmpty()) {
      return new Trouble(
          Kind.STRANDED_LOAD,
          now
              - lostAt.values().stream()
                  .min(Double::compare)
                  .orElseGet(() -> strandedSince(loads.get(0), now)),
          lacks,
          null,
          cause,
          loads);
    } else if (robot.lost()) {
      return new Trouble(
          Kind.LOST, now - Collections.max(lostAt.values()), lacks, null, cause, loads);
    } else if (stoppedAt != null) {
      return new Trouble(Kind.STUCK, now - stoppedAt, lacks, null, cause, loads);
    }
    return waits
        ? new Trouble(Kind.WAITING, waited, lacks, behind, cause, loads)
        : new Trouble(
            Kind.IMPAIRED, now - Collections.min(lostAt.values()), lacks, null, cause, loads);
  }

  private double strandedSince(String load, double now) {
    return Optional.ofNullable(state.orders().find(load))
        .map(OrderState::outlookSince)
        .or(
            () ->
                Optional.ofNullable(state.totals().tasksEnded().get(load)).map(Totals.Ending::time))
        .orElse(now);
  }

  @Override
  public void on(RobotWaits wait) {
    if (!state.waits().containsKey(wait.robot())) {
      waitingSince.put(wait.robot(), wait.time());
    }
  }

  @Override
  public void on(OperatorActed act) {
    if (act.action() == OperatorActed.Action.RESUME) {
      restartWaits();
    }
  }

  @Override
  public void on(HealthChanged change) {
    if (!change.lost().isEmpty()) {
      causes.put(change.robot(), change.cause());
    }
  }

  private void restartWaits() {
    state.waits().keySet().forEach(robot -> waitingSince.put(robot, time));
  }
}
