package dev.regroup.ops.audit;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.Itinerary;
import dev.regroup.event.Leg;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.Order;
import dev.regroup.event.Status;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Charger;
import dev.regroup.mission.Mission;
import dev.regroup.state.Agenda;
import dev.regroup.state.BrokenRules;
import dev.regroup.state.Loads;
import dev.regroup.state.MissionState;
import dev.regroup.verification.RouteCheck;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks that routes fit the decision, commands fit the routes, and steps fit robots' reports. */
final class CommandCheck {
  private static final double ROUNDING = 1e-6;

  private final MissionState state;
  private final Agenda agenda;
  private final RouteCheck routes;

  private final Findings findings;
  private final DoubleSupplier tolerance;
  private final Map<String, Itinerary> itineraries = new HashMap<>();

  /** Work that a plan asked for. It stands alone if it is a pick, a drop, or all of its step. */
  private record Asked(String robot, String task, int step, int revision, boolean standsAlone) {}

  private final Map<Long, Asked> working = new HashMap<>();

  /** Finished work by its robot and task, until a step counts it. */
  private final Map<List<String>, Asked> finished = new HashMap<>();

  private long lastId = Long.MIN_VALUE;
  private long count;

  /** The state must have every event before the one at hand. */
  CommandCheck(MissionState state, Findings findings, DoubleSupplier tolerance) {
    this.tolerance = tolerance;
    this.state = state;
    this.agenda = state.agenda();
    this.routes = new RouteCheck(state);
    this.findings = findings;
  }

  long count() {
    return count;
  }

  void check(MissionEnded end) {
    if (end.aborted() && !state.abortRequested()) {
      object("the mission is aborted, but nobody asked for that");
    } else if (!end.aborted() && agenda.hasWork() && !agenda.nothingDue()) {
      object("the mission ends with steps still to do");
    } else if (!end.aborted() && !state.orders().open().isEmpty()) {
      object("the mission ends with orders still open");
    } else if (!end.aborted() && state.staysOpen()) {
      object("the mission is open, and nobody asked for its end");
    }
  }

  /** Takes a command of an earlier part. */
  void recall(CommandIssued command) {
    lastId = command.id();
    if (command.order() instanceof Order.Work work) {
      Step step = agenda.find(work.step());
      expect(command, work, step == null || step.tasks().size() == 1);
    }
  }

  private void expect(CommandIssued command, Order.Work work, boolean allOfItsStep) {
    working.put(
        command.id(),
        new Asked(
            command.robot(),
            work.task(),
            work.step(),
            command.revision(),
            allOfItsStep || state.loads().isMovedBy(work.task())));
  }

  void adopt(Itinerary itinerary) {
    itineraries.put(itinerary.robot(), itinerary);
  }

  void check(CommandIssued command) {
    String name = "command " + command.id() + " to " + command.robot();
    count++;
    if (command.id() <= lastId
        || command.revision() != agenda.revision()
        || !state.fleet().knows(command.robot())) {
      object(name + " is out of order, of another revision, or for no robot of the mission");
    } else {
      command
          .order()
          .<Runnable>match(
              move -> () -> check(name, command.robot(), move),
              work -> () -> check(name, command, work),
              hold -> () -> {},
              finish -> () -> checkFinish(name))
          .run();
    }
    lastId = command.id();
  }

  private void checkFinish(String name) {
    if (!state.abortRequested() && agenda.hasWork() && !agenda.nothingDue()) {
      object(name + " ends its mission with steps still to do");
    }
  }

  private boolean objectsWhileHolding(String name) {
    boolean holding =
        state.abortRequested()
            || state.status() == Status.PAUSED
            || (state.status() == Status.BLOCKED && !state.isLeavingBreach());
    if (holding) {
      object(name + " is given while the robots must hold");
    }
    return holding;
  }

  private void check(String name, String robot, Order.Move move) {
    if (objectsWhileHolding(name)) {
      return;
    } else if (move.speed() > state.fleet().get(robot).robot().speed() + ROUNDING) {
      object(name + " is faster than the robot");
      return;
    } else if (state.mission().isInTraffic(state.fleet().get(robot).robot())) {
      // Whether it follows its trip is for the passage check to say.
      checkRoute(name, robot, List.of(), move.route());
      return;
    } else if (move.leg() == Order.Move.STEP_ASIDE && leavesRegion(robot, move.route())) {
      checkRoute(name, robot, List.of(), move.route());
      return;
    }
    Optional<Leg> planned = legsOf(robot).filter(leg -> leg.id() == move.leg()).findFirst();
    if (planned.isEmpty() || !endsAt(planned.get(), move.goal())) {
      object(name + " sends it where its plan does not");
    } else if (agenda.anyDue(planned.get().after())) {
      object(name + " sets it out before a step that it must wait for");
    } else {
      checkRoute(name, robot, planned.get().avoids(), move.route());
    }
  }

  private void check(String name, CommandIssued command, Order.Work work) {
    if (objectsWhileHolding(name)) {
      return;
    }

    Mission mission = state.mission();
    Step step = agenda.find(work.step());
    expect(command, work, step != null && step.tasks().size() == 1);
    if (step == null
        || !step.due()
        || step.waits()
        || !command.robot().equals(step.assigned().get(work.task()))) {
      object(name + " asks for " + work.task() + ", which its plan does not give it");
    } else if (step.charges()
        ? !work.skill().equals(Charger.SKILL)
        : !work.skill().equals(mission.task(work.task()).skill())
            || work.duration() < mission.task(work.task()).duration() - ROUNDING) {
      object(name + " has the wrong skill or too little time for " + work.task());
    }
  }

  void note(CommandReported report) {
    Asked work = working.get(report.id());
    if (work != null
        && work.robot().equals(report.robot())
        && report.outcome() != CommandReported.Outcome.ACCEPTED) {
      working.remove(report.id());
      if (report.outcome() == CommandReported.Outcome.DONE) {
        finished.put(List.of(work.robot(), work.task()), work);
      }
    }
  }

  void check(StepFinished event) {
    Step step = agenda.find(event.step());
    String name = "step " + event.step();
    if (!isLateWork(event, step)) {
      checkAgainstPlan(name, event, step);
    }
    event
        .done()
        .forEach(
            (task, robot) -> {
              checkReported(task, robot, event.step());
              checkLoad(task, robot);
            });
  }

  void checkReported(String task, String robot, int step) {
    if (finished.remove(List.of(robot, task)) == null) {
      object("step " + step + " counts " + task + " as done, but " + robot + " never said so");
    }
  }

  private void checkAgainstPlan(String name, StepFinished event, @Nullable Step step) {
    if (step == null
        || !step.due()
        || !step.assigned().equals(event.done())
        || !Set.copyOf(step.waived()).equals(Set.copyOf(event.waived()))
        || !Set.copyOf(step.cancelled()).equals(Set.copyOf(event.cancelled()))) {
      object(name + " is not a step of the plan in force");
    } else if (agenda.anyDue(step.after()) || event.time() < step.notBefore() - ROUNDING) {
      object(name + " finishes before its plan allows");
    }
  }

  /**
   * Whether it is one robot's work for an earlier plan, or a load that cannot wait for the rest of
   * its step.
   */
  private boolean isLateWork(StepFinished event, @Nullable Step step) {
    return event.tasks().size() == 1
        && event.done().entrySet().stream()
            .map(done -> finished.get(List.of(done.getValue(), done.getKey())))
            .anyMatch(
                work ->
                    work != null
                        && work.standsAlone()
                        && work.step() == event.step()
                        && (work.revision() < agenda.revision()
                            || (step != null && step.tasks().size() > 1)));
  }

  private void checkLoad(String task, String robot) {
    Loads loads = state.loads();
    String pick = loads.droppedBy(task);
    if (pick != null && !robot.equals(loads.carriers().get(pick))) {
      object(robot + " does " + task + " without the load of " + pick);
    } else if (loads.carriers().containsKey(task)) {
      object(task + " is done again while its load is aboard");
    } else if (loads.roomNeededFor(task) > 0
        && state.fleet().knows(robot)
        && state.loadOf(robot) >= state.fleet().get(robot).robot().capacity()) {
      object(robot + " has no room for the load of " + task);
    }
  }

  private boolean endsAt(Leg leg, Point end) {
    return leg.task() == null
        ? leg.goal().distanceTo(end) <= ROUNDING
        : state.mission().regionOf(leg.task()).depth(end) >= -BrokenRules.INSIDE;
  }

  /** The way from where a robot really stands onto its route is not the plan's to judge. */
  private void checkRoute(String name, String robot, List<String> avoided, List<Point> route) {
    boolean joins =
        route.size() > 1 && route.get(0).distanceTo(route.get(1)) <= tolerance.getAsDouble();
    routes
        .flaw(
            robot,
            route.subList(joins ? 1 : 0, route.size()),
            rule ->
                agenda.rulesInForce().contains(rule)
                    || (avoided.contains(rule) && agenda.rulesAhead().contains(rule)))
        .ifPresent(flaw -> object("in " + name + ", " + flaw));
  }

  /** A move that no plan holds is allowed only out of the region of a rule that binds the robot. */
  private boolean leavesRegion(String robot, List<Point> route) {
    Mission mission = state.mission();
    return mission.rules().values().stream()
        .filter(rule -> rule.bars(state.fleet().get(robot).robot()))
        .map(rule -> mission.workspace().region(rule.region()))
        .anyMatch(
            region ->
                region.depth(route.get(0)) > -tolerance.getAsDouble()
                    && region.depth(route.get(route.size() - 1)) < 0);
  }

  private Stream<Leg> legsOf(String robot) {
    return Stream.ofNullable(itineraries.get(robot))
        .flatMap(all -> Stream.concat(all.once().stream(), all.round().stream()));
  }

  private void object(String message) {
    findings.raise(Check.COMMANDS, message);
  }
}
