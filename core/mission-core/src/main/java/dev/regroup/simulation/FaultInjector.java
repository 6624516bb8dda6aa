package dev.regroup.simulation;

import static java.util.Objects.requireNonNull;

import dev.regroup.driver.Injection;
import dev.regroup.driver.SkillReport;
import dev.regroup.driver.Uplink;
import dev.regroup.event.ChargeEnded;
import dev.regroup.event.EventObserver;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.StepFinished;
import dev.regroup.geometry.Point;
import dev.regroup.health.Thresholds;
import dev.regroup.mission.Fault;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.mission.StagedFault;
import dev.regroup.state.MissionState;
import dev.regroup.text.PlainText;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** Begins and ends one mission's scripted and injected faults, on its fleet's clock. */
@API(status = API.Status.INTERNAL)
public final class FaultInjector {
  /** The fleet that acts the faults out. */
  public interface Listener {
    /** Called for the mission's robots while the injector is made, and later for each spare. */
    void joined(Robot robot, RobotFaults faults);

    /** The robot's faults have changed, and with them perhaps these skills. */
    void changed(String robot, List<String> lost, List<String> restored, boolean injected);

    /** The robot is carried or rebooted, which takes no time and leaves no fault. */
    default void struck(Injection injection) {}
  }

  /** Seconds in which failure detection has made what it will of a change in a robot's reports. */
  static final double SECONDS_TO_SHOW =
      Thresholds.SIMULATED.silence() + Thresholds.SIMULATED.debounce();

  private record Ending(double time, Injection injection, boolean injected) {}

  private final Listener listener;
  private final FaultScript script;
  private final Map<String, RobotFaults> robots = new HashMap<>();
  private final MissionState state;

  /** The state's places will not do: a decision that comes late sets them back. */
  private final Map<String, Point> lastFixes = new HashMap<>();

  private final Queue<Ending> endings =
      new PriorityQueue<>(Comparator.comparingDouble(Ending::time));
  private final Set<String> scripted = new HashSet<>();

  /** Robots that may be counted as lacking more than the script took from them. */
  private final Set<String> tamperedWith = new HashSet<>();

  /** Robots that have acted out more of the script than a loss or a stall. */
  private final Set<String> drilled = new HashSet<>();

  private int faultsLeft;
  private double clock;
  private double shownBy;

  public FaultInjector(Mission mission, Listener listener) {
    this(new MissionState(mission), mission.faults(), listener);
  }

  /** For a caller that keeps the state up to date itself. */
  FaultInjector(MissionState state, List<Fault> faults, Listener listener) {
    this.listener = listener;
    this.state = state;
    script = new FaultScript(faults);
    faultsLeft = faults.size();
    state.fleet().robots().forEach(member -> add(member.robot()));
  }

  /** Why a fleet that acts out only these kinds cannot play the mission's script. */
  public static Optional<String> objectionTo(Mission mission, String fleet, List<String> kinds) {
    return mission.faults().stream()
        .flatMap(fault -> Stream.ofNullable(fault.staged()))
        .filter(fault -> !kinds.contains(fault.kind()))
        .findFirst()
        .map(
            fault ->
                "the fleet %s cannot act out the scripted '%s' of %s; the fleet 'simulated' can"
                    .formatted(fleet, fault.kind(), PlainText.quoted(fault.robot())));
  }

  private void add(Robot robot) {
    robots.put(robot.name(), new RobotFaults(robot));

    listener.joined(robot, of(robot.name()));
  }

  public RobotFaults of(String robot) {
    return requireNonNull(robots.get(robot), robot);
  }

  /** Where the history last saw the robot. */
  public Point position(String robot) {
    return lastFixes.getOrDefault(robot, state.fleet().get(robot).robot().at());
  }

  /** The level that the history last gave the robot's battery. */
  public double level(String robot) {
    return state.batteries().of(state.fleet().get(robot).robot()).level();
  }

  /** The skills that the history counts as lost. */
  public Set<String> believedLost(String robot) {
    return state.fleet().get(robot).lostAt().keySet();
  }

  public boolean isDrilled(String robot) {
    return drilled.contains(robot);
  }

  public void apply(MissionEvent event) {
    state.apply(event);
    event.accept(new Fold());
  }

  public void inject(Injection injection, double now) {
    begin(injection, now, true);
  }

  void begin(Fault fault, double now) {
    String robot = fault.robot();
    StagedFault staged = fault.staged();
    scripted.add(robot);
    if (staged != null) {
      Injection injection =
          new Injection(
              now,
              Injection.Kind.valueOf(staged.kind().toUpperCase(Locale.ROOT)),
              robot,
              staged.skills().isEmpty() ? List.of(SkillReport.ALL) : staged.skills(),
              staged.amountOrDefault(),
              staged.duration(),
              staged.task(),
              staged.at());
      drilled.addAll(sufferersOf(injection));
      shownBy = Math.max(shownBy, now + staged.duration() + SECONDS_TO_SHOW);
      begin(injection, now, false);
    } else if (fault.stall() > 0) {
      begin(
          new Injection(now, Injection.Kind.SLOW, robot, List.of(), 0, fault.stall()), now, false);
    } else {
      if (isDrilled(robot)
          && fault.restore().containsAll(state.fleet().get(robot).robot().skills())) {
        of(robot).active().forEach(active -> lift(active, false));
      }
      change(robot, fault.lose(), fault.restore(), false);
    }
  }

  private void begin(Injection injection, double now, boolean injected) {
    String robot = injection.robot();
    RobotFaults faults = robots.get(robot);
    if (faults == null) {
      return;
    }
    tamperedWith.add(robot);
    List<String> skills = faults.spelledOut(injection.skills());
    switch (injection.kind()) {
      case LOSE -> change(robot, skills, List.of(), injected);
      case RESTORE -> {
        if (injection.skills().contains(SkillReport.ALL)) {
          faults.active().forEach(active -> lift(active, injected));
        }
        change(robot, List.of(), skills, injected);
      }
      case CARRY, REBOOT -> {
        // A fleet that has yet to start puts the robot down there.
        Optional.ofNullable(injection.at()).ifPresent(at -> lastFixes.put(robot, at));
        listener.struck(injection);
      }
      case SILENCE, FLAP, DRAIN, SLOW, DROP_COMMANDS, HANG, FAIL_WORK, BLOCK, MISREPORT -> {
        for (String sufferer : sufferersOf(injection)) {
          of(sufferer).begin(injection);
          change(sufferer, List.of(), List.of(), injected);
        }
      }
    }
    if (injection.duration() > 0) {
      endings.add(new Ending(now + injection.duration(), injection, injected));
    }
  }

  /** When a fault next begins or ends; infinite while none has its time. */
  public double nextAt() {
    return endings.isEmpty()
        ? script.nextAt()
        : Math.min(script.nextAt(), endings.element().time());
  }

  public void advanceTo(double now) {
    clock = now;
    for (Fault fault : script.takeDue(now)) {
      faultsLeft--;
      begin(fault, now);
    }
    while (!endings.isEmpty() && endings.element().time() <= now) {
      Ending ending = endings.remove();
      end(ending.injection(), ending.injected());
    }
  }

  private void end(Injection injection, boolean injected) {
    RobotFaults faults = of(injection.robot());
    lift(injection, injected);
    List<String> restored =
        switch (injection.kind()) {
          case LOSE -> faults.spelledOut(injection.skills());
          // It may have been given up for lost, and would get no further command to answer.
          case DROP_COMMANDS, HANG -> faults.kept();
          case RESTORE, SILENCE, FLAP, DRAIN, SLOW, FAIL_WORK, BLOCK, CARRY, REBOOT, MISREPORT ->
              List.of();
        };
    change(injection.robot(), List.of(), restored, injected);
  }

  /** What lies in an aisle, or is missing from a shelf, is so for every robot. */
  private Set<String> sufferersOf(Injection injection) {
    return injection.kind() == Injection.Kind.BLOCK || injection.task() != null
        ? state.fleet().names()
        : Set.of(injection.robot());
  }

  private void lift(Injection injection, boolean injected) {
    for (String sufferer : sufferersOf(injection)) {
      of(sufferer).end(injection);
      if (!sufferer.equals(injection.robot())) {
        change(sufferer, List.of(), List.of(), injected);
      }
    }
  }

  private void change(String robot, List<String> lose, List<String> restore, boolean injected) {
    of(robot).change(lose, restore);
    listener.changed(robot, lose, restore, injected);
  }

  void charged(String robot) {
    Optional.ofNullable(of(robot).active(Injection.Kind.DRAIN)).ifPresent(of(robot)::end);
  }

  public Uplink.Script script() {
    if (Double.isFinite(nextAt())
        || clock < shownBy
        || !scripted.stream().allMatch(this::isDetected)) {
      return Uplink.Script.ACTIVE;
    }
    return faultsLeft == 0 ? Uplink.Script.FINISHED : Uplink.Script.WAITING;
  }

  /** Whether the control plane has caught up with the skills that the robot has really lost. */
  private boolean isDetected(String robot) {
    Set<String> believed = believedLost(robot);
    List<String> lost = of(robot).lost();
    return believed.containsAll(lost)
        && (tamperedWith.contains(robot) || believed.size() == lost.size());
  }

  private final class Fold implements EventObserver {
    @Override
    public void on(RobotsMoved moved) {
      // A fix at time 0 only repeats the mission file.
      moved
          .fixes()
          .forEach(
              fix ->
                  lastFixes.merge(fix.robot(), fix.at(), (old, at) -> fix.time() > 0 ? at : old));
    }

    @Override
    public void on(HealthChanged change) {
      if (change.cause() == HealthChanged.Cause.OPERATOR
          || change.cause() == HealthChanged.Cause.UNRESPONSIVE) {
        tamperedWith.add(change.robot());
      }
    }

    @Override
    public void on(SpareAdded spare) {
      add(spare.robot());
    }

    @Override
    public void on(StepFinished step) {
      script.stepFinished(step);
    }

    @Override
    public void on(ChargeEnded charge) {
      charged(charge.robot());
    }
  }
}
