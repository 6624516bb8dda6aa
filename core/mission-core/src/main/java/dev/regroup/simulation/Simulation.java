package dev.regroup.simulation;

import dev.regroup.allocation.Reallocator;
import dev.regroup.allocation.Strategy;
import dev.regroup.event.ChargeEnded;
import dev.regroup.event.CommandAbandoned;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.EventHandler;
import dev.regroup.event.EventObserver;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RoundStarted;
import dev.regroup.event.Status;
import dev.regroup.event.StepFinished;
import dev.regroup.event.StopMade;
import dev.regroup.execution.Execution;
import dev.regroup.mission.Fault;
import dev.regroup.mission.Mission;
import dev.regroup.mission.UnplannableException;
import dev.regroup.routing.Site;
import dev.regroup.scheduling.Replanner;
import dev.regroup.state.Fleet;
import dev.regroup.trace.Rounds;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Flies a mission in virtual time, through the same three state machines as the services, with no
 * delay between them. The same mission always gives the same events.
 */
public final class Simulation {
  private static final double TOLERANCE = 1e-3;
  private static final int MOST_EVENTS = 2_000_000;

  /** Each grant is a command. */
  private static final int MOST_EVENTS_PER_BODY = 4000;

  /**
   * A fault with no end can call for revisions for ever. After so many with no new task ended and
   * nothing scripted to come, a flap stays unwell. After twice as many, the simulation stops.
   */
  private static final int MOST_FRUITLESS_REVISIONS = 200;

  private final long mostEvents;

  private final Mission mission;
  private final Reallocator reallocator;
  private final Replanner replanner;
  private final Execution execution;
  private final FaultScript script;
  private final Consumer<Timing> timings;
  private final List<MissionEvent> log = new ArrayList<>();
  private final List<CommandAbandoned> abandoned = new ArrayList<>();
  private final Set<String> tasksEnded = new HashSet<>();
  private int fruitlessRevisions;
  private double now;
  private final Rounds rounds = new Rounds();
  private final EventHandler watch = new Watch();

  private Simulation(Mission mission, Strategy strategy, Consumer<Timing> timings) {
    this.mission = mission;
    this.timings = timings;
    mostEvents =
        MOST_EVENTS
            + MOST_EVENTS_PER_BODY
                * mission.robots().values().stream().filter(mission::isInTraffic).count();
    reallocator = new Reallocator(mission, strategy);
    Site site = reallocator.state().floors().site();
    replanner = new Replanner(mission, site);
    execution = new Execution(mission, site, TOLERANCE);
    script = new FaultScript(mission.faults());
  }

  /**
   * Every event of the mission with its scripted faults and changes, until it ends, is blocked for
   * good, or has flown a round after the last fault.
   *
   * @throws UnplannableException if the mission is refused
   */
  public static List<MissionEvent> run(
      Mission mission, Strategy strategy, Consumer<Timing> timings) {
    Simulation simulation = new Simulation(mission, strategy, timings);
    return simulation.fly(new VirtualFleet(simulation.reallocator.state(), 0));
  }

  /** The past until the given time, and then what the mission's scripted faults would lead to. */
  public static List<MissionEvent> resume(Mission mission, List<MissionEvent> past, double at) {
    Simulation simulation = new Simulation(mission, Strategy.LOCAL, timing -> {});
    return simulation.fly(simulation.recall(past, at));
  }

  private List<MissionEvent> fly(VirtualFleet fleet) {

    while (true) {
      settle(fleet);
      if (fleet.drill().review()) {
        execution.withPatience(
            fleet.drill().isTicking() ? Drill.PATIENCE : Double.POSITIVE_INFINITY);
      }
      if (reallocator.ended()) {
        break;
      } else if (isToBeFinished(fleet)) {
        publish(new OperatorActed(now, OperatorActed.Action.FINISH, null, "The simulation"));
      } else if (reallocator.needsRevision()) {
        fleet.locateAll(now);
        fleet.takeNews(now).forEach(this::publish);
        revise();
      } else if (nextScripted(fleet) <= now || !abandoned.isEmpty()) {
        strike(fleet);
      } else if (!goOn(fleet)) {
        break;
      }
    }
    fleet.locateAll(now);
    log.addAll(fleet.takeNews(now));
    return log;
  }

  /** After its last scripted change or fault. One that follows a task may never fall. */
  private boolean isToBeFinished(VirtualFleet fleet) {
    return reallocator.state().awaitsFinish()
        && isScriptThrough(fleet)
        && !fleet.drill().isDetecting()
        && (!script.awaitsTasks()
            || rounds.haveSettled()
            || (!reallocator.needsRevision()
                && Double.isInfinite(Math.min(fleet.nextEventAt(), execution.nextDeadline()))));
  }

  private boolean isScriptThrough(VirtualFleet fleet) {
    return Double.isInfinite(Math.min(script.nextAt(), fleet.nextRecoveryAt()))
        && reallocator.state().amendments().nextScripted().isEmpty();
  }

  private void settle(VirtualFleet fleet) {
    for (boolean busy = true; busy; ) {
      fleet.takeNews(now).forEach(this::publish);
      List<MissionEvent> events = execution.advance(now);
      for (MissionEvent event : events) {
        publish(event);
        if (event instanceof CommandIssued command) {
          fleet.obey(command, now);
        } else if (event instanceof CommandAbandoned given) {
          abandoned.add(given);
        } else if (event instanceof ChargeEnded charge) {
          fleet.charged(charge.robot());
        }
      }
      busy = !events.isEmpty();
    }
    execution.takeAwaitedReports(
        (robot, metres) -> fleet.awaitReport(robot, metres - 2 * TOLERANCE));
  }

  private void strike(VirtualFleet fleet) {
    fleet.locateAll(now);
    List<HealthChanged> changes = new ArrayList<>();
    for (Fault fault : script.takeDue(now)) {
      fleet.suffer(fault, now).ifPresent(changes::add);
    }
    if (fleet.nextRecoveryAt() <= now) {
      fleet.recover(now);
    }
    if (fleet.drill().isDetecting()) {
      // The fault may call for no revision, and still change the rounds.
      rounds.revised();
    }
    abandoned.forEach(given -> fleet.abandon(given).ifPresent(changes::add));
    abandoned.clear();
    fleet.takeNews(now).forEach(this::publish);
    changes.forEach(this::publish);
    while (reallocator.nextChangeAt() <= now) {
      publish(reallocator.dueChange(now));
    }
  }

  private double nextScripted(VirtualFleet fleet) {
    return Math.min(Math.min(script.nextAt(), fleet.nextRecoveryAt()), reallocator.nextChangeAt());
  }

  private void revise() {
    long started = System.nanoTime();
    Reassignment decision = reallocator.decide(now);
    reallocator.apply(decision);
    long decided = System.nanoTime();
    replanner.apply(decision);
    PlanRevision plan = replanner.revise();
    replanner.apply(plan);
    timings.accept(
        new Timing(
            decision.revision(), (decided - started) / 1e6, (System.nanoTime() - decided) / 1e6));
    record(decision);
    record(plan);
  }

  private boolean goOn(VirtualFleet fleet) {
    double next =
        Math.min(nextScripted(fleet), Math.min(fleet.nextEventAt(), execution.nextDeadline()));
    boolean settled =
        (rounds.haveSettled() && execution.state().orders().open().isEmpty())
            || execution.status() == Status.BLOCKED;
    if (fleet.hasDrill()
        ? isDrillOver(fleet, settled, next)
        : Double.isInfinite(nextScripted(fleet)) && settled) {
      return false;
    }
    if (fruitlessRevisions > MOST_FRUITLESS_REVISIONS) {
      fleet.drill().wearOut();
    }
    if (Double.isInfinite(next)) {
      throw new IllegalStateException("mission " + mission.id() + " has stalled at " + now + " s");
    }
    if (log.size() > mostEvents) {
      throw new UnplannableException(
          "the simulation has reached its limit of "
              + mostEvents
              + " events at "
              + Math.round(now)
              + " s; script the faults earlier");
    }
    now = Math.max(now, next);
    fleet.advanceTo(now);
    return true;
  }

  /** A live mission could wait for an operator for ever, or keep trying a way that stays shut. */
  private boolean isDrillOver(VirtualFleet fleet, boolean settled, double next) {
    if (!isScriptThrough(fleet)) {
      fruitlessRevisions = 0;
      return false;
    }
    return Double.isInfinite(next)
        || fruitlessRevisions > 2 * MOST_FRUITLESS_REVISIONS
        || (settled
            && !fleet.drill().isRestless()
            && (Double.isInfinite(nextScripted(fleet)) || fleet.isObstructed()));
  }

  private void publish(MissionEvent event) {
    reallocator.apply(event);
    replanner.apply(event);
    record(event);
  }

  private void record(MissionEvent event) {
    log.add(event);
    execution.apply(event);
    event.accept(watch);
  }

  private final class Watch implements EventObserver {
    @Override
    public void on(StepFinished step) {
      script.stepFinished(step);
      fruitlessRevisions = tasksEnded.addAll(step.tasks()) ? 0 : fruitlessRevisions;
    }

    @Override
    public void on(StopMade made) {
      fruitlessRevisions = made.last() ? 0 : fruitlessRevisions;
    }

    @Override
    public void on(RoundStarted round) {
      rounds.started(round.time(), execution.state());
    }

    @Override
    public void on(Reassignment decision) {
      rounds.revised();
      fruitlessRevisions++;
    }
  }

  private VirtualFleet recall(List<MissionEvent> past, double at) {

    PlannersOrder order =
        new PlannersOrder(
            ((Consumer<MissionEvent>) reallocator::apply).andThen(replanner::apply), 0);
    for (MissionEvent event : Resumption.until(past, at)) {

      order.accept(event);
      record(event);
    }
    order.flush();
    now = at;
    if (execution.status() == Status.PAUSED) {
      record(new OperatorActed(at, OperatorActed.Action.RESUME, null, "the simulation"));
    }
    Fleet fleet = reallocator.state().fleet();
    VirtualFleet robots = new VirtualFleet(reallocator.state(), at);
    for (CommandIssued command : execution.outstanding()) {
      robots.obey(Resumption.remainderOf(command, fleet.get(command.robot()).at(), at), at);
    }
    return robots;
  }
}
