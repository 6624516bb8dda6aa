package dev.regroup.fleet;

import static java.util.Objects.requireNonNull;

import dev.regroup.avro.Pulse;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.StepFinished;
import dev.regroup.mission.Fault;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.schemas.driver.Fleet;
import dev.regroup.schemas.driver.Uplink;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Entry.Injection;
import dev.regroup.simulation.FaultScript;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.LongSupplier;

/**
 * One mission's robots, with its scripted and injected faults. It keeps the mission's clock, which
 * stands still while no gateway runs the fleet.
 */
final class SimulatedFleet implements Fleet {
  /** Seconds of the mission between a robot's routine reports. */
  private static final double REPORT_EVERY = 0.5;

  /** A large or fast fleet reports less often, so as not to pass this many a second. */
  private static final double MOST_REPORTS = 4000;

  /** A longer stall of this process, in seconds, is not made up for. */
  private static final double LONGEST_STALL = 0.25;

  private static final Duration SHORTEST_WAIT = Duration.ofMillis(2);

  private record Member(Vehicle vehicle, Dossier dossier) {}

  private record Ending(double time, Injection injection) {}

  private final Uplink uplink;
  private final LongSupplier nanoTime;
  private final double speed;
  private final FaultScript script;
  private final Map<String, Member> members = new LinkedHashMap<>();
  private final Set<Member> scripted = new HashSet<>();
  private final Queue<Ending> endings =
      new PriorityQueue<>(Comparator.comparingDouble(Ending::time));
  private double now;
  private double nextRound = Double.POSITIVE_INFINITY;
  private long readAt;
  private long steps;
  private int faultsLeft;

  SimulatedFleet(Mission mission, double speed, Uplink uplink, LongSupplier nanoTime) {
    if (!(speed > 0 && Double.isFinite(speed))) {
      throw new IllegalArgumentException("the speed must be above 0");
    }
    this.uplink = uplink;
    this.nanoTime = nanoTime;
    this.speed = speed;
    script = new FaultScript(mission.faults());
    faultsLeft = mission.faults().size();
    mission.robots().values().forEach(this::add);
  }

  private Member add(Robot robot) {
    Member member = new Member(new Vehicle(robot, uplink), new Dossier(robot.at()));
    members.put(robot.name(), member);
    return member;
  }

  @Override
  public void recall(Entry entry) {
    runUntil(entry.time());
    note(entry);
  }

  @Override
  public void start() {
    for (Member member : members.values()) {
      member.vehicle().switchOn(member.dossier().position(), now, member.dossier().believedLost());
      member.dossier().remainder().ifPresent(command -> member.vehicle().obey(command, now));
    }
    nextRound = now;
    readAt = nanoTime.getAsLong();
  }

  @Override
  public void follow(Entry entry) {
    note(entry);
    if (entry instanceof Entry.Resent resent) {
      deliver(resent.command());
    } else if (entry instanceof Entry.Happened happened) {
      if (happened.event() instanceof CommandIssued command) {
        deliver(command);
      } else if (happened.event() instanceof SpareAdded spare) {
        member(spare.robot().name()).vehicle().switchOn(spare.robot().at(), now, List.of());
      }
    }
  }

  private void deliver(CommandIssued command) {
    member(command.robot()).vehicle().obey(command, now);
  }

  private void note(Entry entry) {
    if (entry instanceof Injection injection) {
      inject(injection);
    } else if (entry instanceof Entry.Happened happened) {
      MissionEvent event = happened.event();
      if (event instanceof RobotsMoved moved) {
        moved.fixes().forEach(fix -> member(fix.robot()).dossier().moved(fix.at()));
      } else if (event instanceof CommandIssued command) {
        member(command.robot()).dossier().commanded(command);
      } else if (event instanceof CommandReported word) {
        member(word.robot()).dossier().answered(word);
      } else if (event instanceof HealthChanged change) {
        member(change.robot()).dossier().judged(change);
      } else if (event instanceof SpareAdded spare) {
        add(spare.robot());
      } else if (event instanceof StepFinished step) {
        steps++;
        script.stepFinished(step);
        runUntil(now);
      }
    }
  }

  private void inject(Injection injection) {
    Member member = members.get(injection.robot());
    if (member != null) {
      member.dossier().injected();
      member.vehicle().begin(injection, now);
      if (injection.duration() > 0) {
        endings.add(new Ending(now + injection.duration(), injection));
      }
    }
  }

  @Override
  public Duration tick() {
    long reading = nanoTime.getAsLong();
    runUntil(now + Math.min(LONGEST_STALL, (reading - readAt) / 1e9) * speed);
    readAt = reading;
    double next = nextOwnEvent();
    for (Member member : members.values()) {
      next = Math.min(next, member.vehicle().nextEventAt());
    }
    Duration wait =
        Duration.ofNanos((long) (Math.min(LONGEST_STALL / 2, (next - now) / speed) * 1e9));
    return wait.compareTo(SHORTEST_WAIT) < 0 ? SHORTEST_WAIT : wait;
  }

  private double nextOwnEvent() {
    return Math.min(
        nextRound,
        Math.min(
            script.nextAt(),
            endings.isEmpty() ? Double.POSITIVE_INFINITY : endings.element().time()));
  }

  private void runUntil(double time) {
    double until = Math.max(now, time);
    for (double next = nextOwnEvent(); next <= until; next = nextOwnEvent()) {
      moveTo(next);
      for (Fault fault : script.takeDue(now)) {
        Member member = member(fault.robot());
        scripted.add(member);
        faultsLeft--;
        member.vehicle().change(fault.lose(), fault.restore(), now, false);
      }
      while (!endings.isEmpty() && endings.element().time() <= now) {
        Injection over = endings.remove().injection();
        member(over.robot()).vehicle().end(over, now);
      }
      if (nextRound <= now) {
        reportAll();
      }
    }
    moveTo(until);
  }

  private void moveTo(double time) {
    if (time > now && nextRound < Double.POSITIVE_INFINITY) {
      members.values().stream()
          .map(Member::vehicle)
          .filter(vehicle -> vehicle.nextEventAt() <= time)
          .sorted(Comparator.comparingDouble(Vehicle::nextEventAt))
          .toList()
          .forEach(vehicle -> vehicle.advanceTo(time));
    }
    now = Math.max(now, time);
  }

  /** The pulse comes last, so that no robot is missed that has yet to report. */
  private void reportAll() {
    members.values().forEach(member -> member.vehicle().report(now));
    long calmFor = faultsLeft == 0 ? Entry.Calm.FOR_GOOD : steps;
    uplink.pulse(now, new Pulse(calm() ? Long.valueOf(calmFor) : null, null));
    nextRound = now + Math.max(REPORT_EVERY, Math.max(members.size(), 100) * speed / MOST_REPORTS);
  }

  private boolean calm() {
    return script.nextAt() == Double.POSITIVE_INFINITY
        && endings.isEmpty()
        && scripted.stream()
            .allMatch(member -> member.dossier().agreesWith(member.vehicle().lost()));
  }

  private Member member(String robot) {
    return requireNonNull(members.get(robot), robot);
  }
}
