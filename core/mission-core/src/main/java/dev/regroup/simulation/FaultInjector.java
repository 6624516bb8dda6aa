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
import dev.regroup.mission.Fault;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.state.MissionState;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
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

  private record Ending(double time, Injection injection) {}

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

  private int faultsLeft;

  public FaultInjector(Mission mission, Listener listener) {
    this.listener = listener;
    state = new MissionState(mission);
    script = new FaultScript(mission.faults());
    faultsLeft = mission.faults().size();
    mission.robots().values().forEach(this::add);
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

  public void apply(MissionEvent event) {
    state.apply(event);
    event.accept(new Fold());
  }

  public void inject(Injection injection, double now) {
    String robot = injection.robot();
    RobotFaults faults = robots.get(robot);
    if (faults == null) {
      return;
    }
    tamperedWith.add(robot);
    List<String> skills = faults.spelledOut(injection.skills());
    switch (injection.kind()) {
      case LOSE -> change(robot, skills, List.of(), true);
      case RESTORE -> {
        if (injection.skills().contains(SkillReport.ALL)) {
          faults.active().forEach(this::lift);
        }
        change(robot, List.of(), skills, true);
      }
      case CARRY, REBOOT -> listener.struck(injection);
      case SILENCE, FLAP, DRAIN, SLOW, DROP_COMMANDS, HANG, FAIL_WORK, BLOCK, MISREPORT -> {
        for (String sufferer : sufferersOf(injection)) {
          of(sufferer).begin(injection);
          change(sufferer, List.of(), List.of(), true);
        }
      }
    }
    if (injection.duration() > 0) {
      endings.add(new Ending(now + injection.duration(), injection));
    }
  }

  /** When a fault next begins or ends; infinite while none has its time. */
  public double nextAt() {
    return endings.isEmpty()
        ? script.nextAt()
        : Math.min(script.nextAt(), endings.element().time());
  }

  public void advanceTo(double now) {
    for (Fault fault : script.takeDue(now)) {
      scripted.add(fault.robot());
      faultsLeft--;
      if (fault.stall() > 0) {
        inject(
            new Injection(now, Injection.Kind.SLOW, fault.robot(), List.of(), 0, fault.stall()),
            now);
      } else {
        change(fault.robot(), fault.lose(), fault.restore(), false);
      }
    }
    while (!endings.isEmpty() && endings.element().time() <= now) {
      end(endings.remove().injection());
    }
  }

  private void end(Injection injection) {
    RobotFaults faults = of(injection.robot());
    lift(injection);
    List<String> restored =
        switch (injection.kind()) {
          case LOSE -> faults.spelledOut(injection.skills());
          // It may have been given up for lost, and would get no further command to answer.
          case DROP_COMMANDS, HANG -> faults.kept();
          case RESTORE, SILENCE, FLAP, DRAIN, SLOW, FAIL_WORK, BLOCK, CARRY, REBOOT, MISREPORT ->
              List.of();
        };
    change(injection.robot(), List.of(), restored, true);
  }

  /** What lies in an aisle, or is missing from a shelf, is so for every robot. */
  private Set<String> sufferersOf(Injection injection) {
    return injection.kind() == Injection.Kind.BLOCK || injection.task() != null
        ? state.fleet().names()
        : Set.of(injection.robot());
  }

  private void lift(Injection injection) {
    for (String sufferer : sufferersOf(injection)) {
      of(sufferer).end(injection);
      if (!sufferer.equals(injection.robot())) {
        change(sufferer, List.of(), List.of(), true);
      }
    }
  }

  private void change(String robot, List<String> lose, List<String> restore, boolean injected) {
    of(robot).change(lose, restore);
    listener.changed(robot, lose, restore, injected);
  }

  public Uplink.Script script() {
    if (Double.isFinite(nextAt()) || !scripted.stream().allMatch(this::isDetected)) {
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
      moved.fixes().forEach(fix -> lastFixes.put(fix.robot(), fix.at()));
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
      Optional.ofNullable(of(charge.robot()).active(Injection.Kind.DRAIN))
          .ifPresent(of(charge.robot())::end);
    }
  }
}
