package dev.regroup.gateway;

import dev.regroup.driver.Fleet;
import dev.regroup.driver.Injection;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.EventObserver;
import dev.regroup.event.MissionChanged;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.PartBegan;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.StepFinished;
import dev.regroup.execution.Briefing;
import dev.regroup.mission.Mission;
import dev.regroup.schemas.log.Entry;
import dev.regroup.state.MissionState;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One mission in a driver's hands. Until its hello comes back in the history, entries are the past:
 * the hello travels behind all that an earlier driver reported.
 */
final class HostedFleet {
  private static final Duration HELLO_AGAIN = Duration.ofSeconds(1);
  private static final Duration IDLE = Duration.ofMillis(100);

  private final Fleet fleet;
  private final IngestUplink uplink;
  private final Mission mission;
  private final Optional<String> awaited;
  private final String token = UUID.randomUUID().toString();
  private final Map<String, CommandIssued> unfinished = new LinkedHashMap<>();
  private long firstOffset;
  private @Nullable Long helloAt;
  private double time;
  private boolean planned;
  private boolean started;
  private boolean ended;
  private boolean answered;
  private boolean finished;

  /** {@code awaited} is what real vehicles need after the end, such as "the drones to land". */
  HostedFleet(Mission mission, Fleet fleet, IngestUplink uplink, Optional<String> awaited) {
    this.mission = mission;
    this.awaited = awaited;
    this.fleet = fleet;
    this.uplink = uplink;
  }

  /** Where the latest part of the mission's history begins. */
  long firstOffset() {
    return firstOffset;
  }

  void take(Entry entry, long offset) {
    time = Math.max(time, entry.time());
    if (entry instanceof Entry.Submission) {
      firstOffset = offset;
    } else if (!planned
        && entry instanceof Entry.Happened happened
        && happened.event() instanceof PartBegan began) {
      startFrom(began);
    } else if (entry instanceof Entry.Happened happened) {
      apply(happened.event());
    } else if (entry instanceof Entry.Unknown) {
      throw new IllegalStateException("it met " + Entry.Unknown.CAUSE);
    } else if (entry instanceof Entry.Injection fault) {
      fleet.inject(fault.forDriver());
    } else if (entry instanceof Entry.Resent resent && started) {
      fleet.obey(resent.command());
    } else if (entry instanceof Entry.FleetReady ready
        && ready.token().equals(token)
        && !started
        && !ended) {
      started = true;
      fleet.start(time, List.copyOf(unfinished.values()));
    }
  }

  private void apply(MissionEvent event) {
    fleet.apply(event);
    event.accept(new Fold());
  }

  /** In place of the earlier parts, the fleet gets those of their events that still matter. */
  private void startFrom(PartBegan began) {
    MissionState state = new MissionState(mission);
    state.apply(began);
    Briefing briefing = Briefing.of(mission, began);
    state.fleet().robots().stream()
        .filter(member -> !mission.robots().containsKey(member.name()))
        .forEach(spare -> apply(new SpareAdded(0, spare.robot(), MissionChanged.BY_ITSELF)));
    Deque<Injection> injections = new ArrayDeque<>(briefing.injections());
    for (StepFinished trigger : briefing.triggers()) {
      while (!injections.isEmpty() && injections.element().time() < trigger.time()) {
        fleet.inject(injections.remove());
      }
      apply(trigger);
    }
    injections.forEach(fleet::inject);
    apply(began);
    briefing.losses().forEach(this::apply);
    briefing.commandsAndAnswers().forEach(this::apply);
    apply(new RobotsMoved(began.time(), briefing.fixes()));
    uplink.stepsFinished(state.totals().stepsFinished());
    planned = true;
  }

  /** Returns how long it can wait for the next call. */
  Duration tick() {
    if (started) {
      return fleet.tick();
    }
    if (planned
        && !ended
        && (helloAt == null || System.nanoTime() - helloAt > HELLO_AGAIN.toNanos())) {
      helloAt = System.nanoTime();
      uplink.hello(token);
    }
    return IDLE;
  }

  /** Takes up an ending that no gateway has seen through, if the driver can. */
  void startAfterEnd() {
    started = started || fleet.startAfterEnd();
  }

  /** Present once, when the mission has ended and its fleet has finished: what is not safe. */
  Optional<List<String>> takeOutcome() {
    if (finished || !ended || (started && !fleet.finished())) {
      return Optional.empty();
    }
    finished = true;
    return Optional.of(started ? fleet.leftUnsafe() : dangersOfLettingGo());
  }

  boolean keepsWatch() {
    return started && fleet.keepsWatch();
  }

  List<String> dangersOfLettingGo() {
    return awaited
        .filter(unused -> answered)
        .map(what -> "its driver could not wait for " + what)
        .stream()
        .toList();
  }

  boolean finished() {
    return finished;
  }

  boolean started() {
    return started;
  }

  void close() {
    fleet.close();
  }

  private final class Fold implements EventObserver {
    @Override
    public void on(PlanRevision plan) {
      planned = true;
    }

    @Override
    public void on(MissionEnded end) {
      ended = true;
    }

    @Override
    public void on(StepFinished step) {
      uplink.stepFinished();
    }

    @Override
    public void on(CommandIssued command) {
      unfinished.put(command.robot(), command);
      if (started) {
        fleet.obey(command);
      }
    }

    @Override
    public void on(CommandReported answer) {
      answered = true;
      if (answer.outcome() != CommandReported.Outcome.ACCEPTED) {
        unfinished.computeIfPresent(
            answer.robot(), (robot, last) -> last.id() == answer.id() ? null : last);
      }
    }
  }
}
