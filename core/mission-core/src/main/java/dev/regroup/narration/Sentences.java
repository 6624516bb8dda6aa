package dev.regroup.narration;

import dev.regroup.allocation.Reasons;
import dev.regroup.event.BatteryChanged;
import dev.regroup.event.BatteryReported;
import dev.regroup.event.BreachExcused;
import dev.regroup.event.ChargeEnded;
import dev.regroup.event.CommandAbandoned;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.Cordon;
import dev.regroup.event.EventVisitor;
import dev.regroup.event.Halted;
import dev.regroup.event.HandOver;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Itinerary;
import dev.regroup.event.Jammed;
import dev.regroup.event.MissionChanged;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.OrderDropped;
import dev.regroup.event.PartBegan;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotDisplaced;
import dev.regroup.event.RobotPlaced;
import dev.regroup.event.RobotRestarted;
import dev.regroup.event.RobotWaits;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.RoundStarted;
import dev.regroup.event.RouteBlocked;
import dev.regroup.event.RuleBroken;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.event.StopBegun;
import dev.regroup.event.StopMade;
import dev.regroup.event.TaskFailed;
import dev.regroup.event.TrafficPlanned;
import dev.regroup.event.Waiver;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Addition;
import dev.regroup.mission.Change;
import dev.regroup.mission.Charger;
import dev.regroup.mission.OrderChange;
import dev.regroup.mission.OrderStop;
import dev.regroup.mission.TransportOrder;
import dev.regroup.state.MissionState;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** The sentences for each kind of event. Long lists are cut, so a fleet stays readable. */
final class Sentences implements EventVisitor<List<String>> {
  private static final int MOST = 8;

  private final MissionState state;

  /** The state must already have each event. */
  Sentences(MissionState state) {
    this.state = state;
  }

  @Override
  public List<String> visit(HealthChanged change) {
    List<String> told = new ArrayList<>();
    String mark = change.injected() ? " (injected)." : ".";
    if (!change.lost().isEmpty()) {
      String how =
          switch (change.cause()) {
            case REPORT -> " loses ";
            case TELEMETRY -> " shows a fault in its telemetry and loses ";
            case SILENCE -> " falls silent and loses ";
            case BATTERY -> " runs low on battery and loses ";
            case UNRESPONSIVE -> " does not carry out its commands and loses ";
            case OPERATOR -> " is taken out of service and loses ";
          };
      String reason = change.reason().isEmpty() ? "" : ": " + PlainText.printable(change.reason());
      told.add(change.robot() + how + skills(change.robot(), change.lost()) + reason + mark);
    }
    if (!change.restored().isEmpty()) {
      told.add(change.robot() + " regains " + skills(change.robot(), change.restored()) + mark);
    }
    return told;
  }

  @Override
  public List<String> visit(Reassignment decision) {
    List<String> told = new ArrayList<>();
    Double violation = decision.violation();
    if (violation == null) {
      told.add("The mission is blocked, and the robots hold: " + decision.blockedBecause());
      return told;
    }
    decision.outlooks().stream()
        .filter(outlook -> outlook.waitingFor() != null)
        .limit(MOST)
        .forEach(
            outlook ->
                told.add("Order " + outlook.order() + " waits: " + outlook.waitingFor() + "."));
    // In a stream of orders, most revisions only hand out the next.
    if (state.orders().count() > 0
        && decision.revision() > 0
        && decision.handOvers().isEmpty()
        && decision.changed().stream().noneMatch(Step::inWord)) {
      return told;
    }
    told.add(
        0,
        (decision.revision() == 0
                ? "First plan: "
                    + workIn(
                        decision.changed().stream().filter(Step::inWord).count(),
                        state.orders().count())
                : "Revision " + decision.revision() + ": ")
            + "violation ahead "
            + PlainText.number(violation)
            + (decision.optimal() ? "." : ", not proven to be the least."));
    for (HandOver move : decision.handOvers().stream().limit(MOST).toList()) {
      told.add(move.to() + " takes over " + move.task() + " from " + move.from() + ".");
    }
    if (decision.handOvers().size() > MOST) {
      told.add(
          "And " + PlainText.count(decision.handOvers().size() - MOST, "more hand-over") + ".");
    }
    for (Waiver waiver : decision.waivers().stream().limit(MOST).toList()) {
      told.add(
          Reasons.priced(state.mission(), waiver.task())
              + (state.tasksWait() ? " waits: " : " will be waived: ")
              + Reasons.of(state.mission(), waiver)
              + ".");
    }
    if (decision.waivers().size() > MOST) {
      told.add("And " + PlainText.count(decision.waivers().size() - MOST, "more waiver") + ".");
    }
    return told;
  }

  @Override
  public List<String> visit(PlanRevision plan) {
    List<String> told = new ArrayList<>();
    List<String> revised = plan.itineraries().stream().map(Itinerary::robot).toList();
    if (plan.refusedBecause() != null) {
      told.add("No plan can be flown, and the robots hold: " + plan.refusedBecause());
    } else if (state.orders().count() > 0) {
      return told;
    } else if (plan.mode() == PlanRevision.Mode.UNCHANGED) {
      told.add("Every robot keeps its stops.");
    } else if (plan.mode() != PlanRevision.Mode.INITIAL && !revised.isEmpty()) {
      told.add("The plan changes for " + PlainText.list(revised, MOST) + ".");
    }
    return told;
  }

  @Override
  public List<String> visit(StepFinished step) {
    List<String> told = new ArrayList<>();
    List<String> done = new ArrayList<>();
    new TreeMap<>(step.done()).forEach((task, robot) -> done.add(task + " by " + robot));
    if (!done.isEmpty()) {
      told.add("Done: " + PlainText.list(done, MOST) + ".");
    }
    if (!step.waived().isEmpty()) {
      List<String> waived =
          step.waived().stream().map(task -> Reasons.priced(state.mission(), task)).toList();
      told.add("Waived: " + PlainText.list(waived, MOST) + ".");
    }
    if (!step.cancelled().isEmpty()) {
      told.add("Cancelled: " + PlainText.list(step.cancelled(), MOST) + ".");
    }
    return told;
  }

  @Override
  public List<String> visit(MissionChanged changed) {
    if (changed.refusedBecause() != null) {
      return List.of(
          changed.by() + " asks for a change, which is refused: " + changed.refusedBecause() + ".");
    }
    Change change = changed.change();
    Addition addition = change.add();
    List<String> told = new ArrayList<>();
    BiConsumer<String, Collection<String>> tell =
        (sentence, names) -> {
          if (!names.isEmpty()) {
            told.add(
                changed.by() + " " + sentence.replace("%s", PlainText.list(names, MOST)) + ".");
          }
        };
    if (addition != null && (change.retry().isEmpty() || addition.names().findAny().isPresent())) {
      List<String> names = addition.names().toList();
      tell.accept(
          "adds %s",
          !names.isEmpty()
              ? names
              : !addition.regions().isEmpty()
                  ? addition.regions().keySet()
                  : List.of(PlainText.quoted(addition.formula().toString())));
    }
    OrderChange orders = change.orders();
    tell.accept("orders %s", orders.add().stream().map(TransportOrder::name).toList());
    tell.accept("cancels %s", both(change.cancel(), orders.cancel()));
    tell.accept("reopens %s", change.reopen());
    if (!change.close().isEmpty()) {
      told.add(
          changed.by()
              + " closes "
              + PlainText.list(change.close().keySet(), MOST)
              + Reasons.inBrackets(change.reason())
              + ".");
    }
    tell.accept("has %s tried again", both(change.retry(), orders.retry()));
    tell.accept(
        "says that the load from %s has been taken off", both(change.unload(), orders.unload()));
    return told;
  }

  private static List<String> both(List<String> tasks, List<String> orders) {
    return Stream.concat(tasks.stream(), orders.stream()).toList();
  }

  @Override
  public List<String> visit(StopBegun begun) {
    return List.of();
  }

  @Override
  public List<String> visit(StopMade made) {
    String region = state.mission().task(made.task()).region();
    OrderStop stop = OrderStop.named(made.task()).orElse(null);
    if (stop == null) {
      return state.fleet().windingDown().contains(made.robot())
          ? List.of(made.robot() + " has parked at " + region + ".")
          : List.of();
    } else if (stop.returning()) {
      return List.of(
          made.robot() + " has taken the load of " + stop.order() + " back to " + region + ".");
    }
    return List.of(
        made.last()
            ? "Order " + stop.order() + " is done, by " + made.robot() + " at " + region + "."
            : made.robot() + " has made " + made.task() + ", at " + region + ".");
  }

  @Override
  public List<String> visit(OrderDropped dropped) {
    return List.of(
        "Order "
            + dropped.order()
            + (dropped.cause() == OrderDropped.Cause.CANCELLED ? " is cancelled: " : " is waived: ")
            + dropped.reason()
            + ".");
  }

  @Override
  public List<String> visit(TaskFailed failed) {
    return List.of(
        failed.robot()
            + " cannot "
            + (Charger.named(failed.task()).isPresent() ? "" : "do ")
            + failed.task()
            + (failed.reason().isEmpty() ? "" : ": " + failed.reason())
            + ".");
  }

  @Override
  public List<String> visit(Jammed jam) {
    return List.of(jam.reason() + ".");
  }

  @Override
  public List<String> visit(RouteBlocked blocked) {
    return List.of(
        "%s cannot get past %s, so that stretch is closed for %s s, as %s."
            .formatted(
                blocked.robot(),
                place(blocked.area().center()),
                PlainText.number(blocked.until() - blocked.time(), 0),
                blocked.closure()));
  }

  @Override
  public List<String> visit(RobotDisplaced displaced) {
    return List.of(
        "Warning: %s reports itself at %s, and not at %s. It goes on from there."
            .formatted(displaced.robot(), place(displaced.at()), place(displaced.expected())));
  }

  @Override
  public List<String> visit(PartBegan began) {
    return List.of("Part " + began.part() + " of the history begins.");
  }

  @Override
  public List<String> visit(Cordon cordon) {
    return cordon.areas().isEmpty()
        ? List.of()
        : List.of(
            "%s asks to close %s, so robots stop short of there."
                .formatted(cordon.by(), PlainText.list(cordon.areas().keySet(), MOST)));
  }

  @Override
  public List<String> visit(Halted halt) {
    return List.of("The mission is paused: " + PlainText.printable(halt.reason()) + ".");
  }

  @Override
  public List<String> visit(BreachExcused excused) {
    return List.of(
        "The mission goes on despite the breach of " + PlainText.list(excused.rules(), MOST) + ".");
  }

  @Override
  public List<String> visit(RobotRestarted restart) {
    return List.of(restart.robot() + " has restarted.");
  }

  @Override
  public List<String> visit(BatteryReported report) {
    return List.of();
  }

  @Override
  public List<String> visit(BatteryChanged change) {
    return !change.replan()
        ? List.of()
        : List.of(
            change.robot()
                + (change.low() ? " runs low on battery, at " : "'s battery is not as planned, at ")
                + percent(change.level())
                + ".");
  }

  @Override
  public List<String> visit(ChargeEnded charge) {
    return List.of(
        charge.robot()
            + " has charged at "
            + charge.region()
            + ", to "
            + percent(charge.level())
            + ".");
  }

  private static String percent(double share) {
    return PlainText.number(100 * share, 0) + "%";
  }

  private static String place(Point at) {
    return "[" + PlainText.number(at.x(), 2) + ", " + PlainText.number(at.y(), 2) + "]";
  }

  /** That it fails or misses commands is then no news. */
  private boolean isLost(String robot) {
    return state.fleet().knows(robot) && state.fleet().get(robot).lost();
  }

  @Override
  public List<String> visit(SpareAdded spare) {
    return List.of(spare.by() + " adds the spare robot " + spare.robot().name() + ".");
  }

  @Override
  public List<String> visit(OperatorActed acted) {
    return List.of(acted.by() + " " + action(acted) + Reasons.inBrackets(acted.reason()) + ".");
  }

  @Override
  public List<String> visit(CommandReported report) {
    String detail = report.detail().isEmpty() ? "" : ": " + report.detail();
    return report.outcome() == CommandReported.Outcome.FAILED && !isLost(report.robot())
        ? List.of(report.robot() + " fails a command" + detail + ".")
        : List.of();
  }

  @Override
  public List<String> visit(CommandAbandoned gaveUp) {
    return isLost(gaveUp.robot())
        ? List.of()
        : List.of(
            "Giving up on %s of %s: %s."
                .formatted(gaveUp.skill(), gaveUp.robot(), gaveUp.reason()));
  }

  @Override
  public List<String> visit(RuleBroken broken) {
    return broken.inForce()
        ? List.of(broken.robot() + " breaks the rule " + broken.rule() + ".")
        : List.of();
  }

  @Override
  public List<String> visit(RoundStarted round) {
    return List.of("Round " + state.totals().roundsStarted() + " starts.");
  }

  @Override
  public List<String> visit(MissionEnded end) {
    return List.of(end.aborted() ? "The mission is aborted." : "The mission is complete.");
  }

  @Override
  public List<String> visit(CommandIssued command) {
    return List.of();
  }

  @Override
  public List<String> visit(TrafficPlanned planned) {
    return planned.blockedBecause() == null
        ? List.of()
        : List.of("The mission is blocked: " + planned.blockedBecause() + ".");
  }

  /** Waits are routine in a large fleet. */
  @Override
  public List<String> visit(RobotWaits waiting) {
    return waiting.behind() == null || state.fleet().size() > MOST
        ? List.of()
        : List.of(Reasons.of(waiting));
  }

  @Override
  public List<String> visit(RobotPlaced placed) {
    Point at = placed.at();
    return List.of(
        placed.by()
            + " says that "
            + placed.robot()
            + (at == null ? " has been carried off." : " stands at " + place(at) + "."));
  }

  @Override
  public List<String> visit(RobotsMoved moved) {
    return List.of();
  }

  private String skills(String name, List<String> skills) {
    boolean all =
        skills.size() > 1
            && state.fleet().knows(name)
            && skills.containsAll(state.fleet().get(name).robot().skills());
    return all ? "all its skills" : PlainText.list(skills, MOST);
  }

  private static String action(OperatorActed acted) {
    return switch (acted.action()) {
      case PAUSE -> "pauses the mission";
      case RESUME -> "resumes the mission";
      case ABORT -> "aborts the mission";
      case FINISH -> "has the mission end once its work is done";
      case TAKE_OUT -> "takes " + acted.robot() + " out of service";
      case WIND_DOWN -> "has " + acted.robot() + " finish its work and park";
      case PUT_BACK -> "puts " + acted.robot() + " back in service";
    };
  }

  private static String workIn(long steps, long orders) {
    return (steps > 0 || orders == 0 ? PlainText.count(steps, "step") + ", " : "")
        + (orders > 0 ? PlainText.count(orders, "order") + ", " : "");
  }
}
