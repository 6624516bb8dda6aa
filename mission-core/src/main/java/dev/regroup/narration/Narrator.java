package dev.regroup.narration;

import dev.regroup.event.CommandAbandoned;
import dev.regroup.event.CommandReported;
import dev.regroup.event.HandOver;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Itinerary;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RoundStarted;
import dev.regroup.event.RuleBroken;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.StepFinished;
import dev.regroup.event.Waiver;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Tells a mission's history, event by event. Long lists are cut, so a fleet stays readable. */
public final class Narrator {
  private static final int MOST = 8;

  private final Mission mission;
  private final Map<String, Robot> robots;
  private int rounds;

  public Narrator(Mission mission) {
    this.mission = mission;
    this.robots = new HashMap<>(mission.robots());
  }

  /** A sentence with its time in front, aligned for a terminal. */
  public static String line(double time, String sentence) {
    long tenths = Math.round(Math.max(0, time) * 10);
    String clock = tenths / 10 + "." + tenths % 10;
    return " ".repeat(Math.max(0, 6 - clock.length())) + clock + " s  " + sentence;
  }

  /** The sentences for the next event, safe to print. Routine events have none. */
  public List<String> tell(MissionEvent event) {
    List<String> told = new ArrayList<>();
    if (event instanceof HealthChanged change) {
      health(change, told);
    } else if (event instanceof Reassignment decision) {
      decision(decision, told);
    } else if (event instanceof PlanRevision plan) {
      plan(plan, told);
    } else if (event instanceof StepFinished step) {
      step(step, told);
    } else if (event instanceof SpareAdded spare) {
      robots.put(spare.robot().name(), spare.robot());
      told.add(spare.by() + " adds the spare robot " + spare.robot().name() + ".");
    } else if (event instanceof OperatorActed acted) {
      told.add(acted.by() + " " + action(acted) + ".");
    } else if (event instanceof CommandReported report
        && report.outcome() == CommandReported.Outcome.FAILED) {
      String detail = report.detail().isEmpty() ? "" : ": " + report.detail();
      told.add(report.robot() + " fails a command" + detail + ".");
    } else if (event instanceof CommandAbandoned gaveUp) {
      told.add(
          "Giving up on "
              + gaveUp.skill()
              + " of "
              + gaveUp.robot()
              + ": "
              + gaveUp.reason()
              + ".");
    } else if (event instanceof RuleBroken broken && broken.inForce()) {
      told.add(broken.robot() + " breaks the rule " + broken.rule() + ".");
    } else if (event instanceof RoundStarted) {
      rounds++;
      told.add("Round " + rounds + " starts.");
    } else if (event instanceof MissionEnded end) {
      told.add(end.aborted() ? "The mission is aborted." : "The mission is complete.");
    }
    told.replaceAll(PlainText::printable);
    return told;
  }

  private void health(HealthChanged change, List<String> told) {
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
      told.add(change.robot() + how + skills(change.robot(), change.lost()) + mark);
    }
    if (!change.restored().isEmpty()) {
      told.add(change.robot() + " regains " + skills(change.robot(), change.restored()) + mark);
    }
  }

  private String skills(String name, List<String> skills) {
    Robot robot = robots.get(name);
    boolean all = robot != null && skills.size() > 1 && skills.containsAll(robot.skills());
    return all ? "all its skills" : PlainText.list(skills, MOST);
  }

  private void decision(Reassignment decision, List<String> told) {
    Double violation = decision.violation();
    if (violation == null) {
      told.add("The mission is blocked, and the robots hold: " + decision.blockedBecause());
      return;
    }
    told.add(
        (decision.revision() == 0
                ? "First plan: " + PlainText.count(decision.changed().size(), "step") + ", "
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
          Reasons.priced(mission, waiver.task())
              + " will be waived: "
              + Reasons.of(mission, waiver)
              + ".");
    }
    if (decision.waivers().size() > MOST) {
      told.add("And " + PlainText.count(decision.waivers().size() - MOST, "more waiver") + ".");
    }
  }

  private static void plan(PlanRevision plan, List<String> told) {
    List<String> revised = plan.itineraries().stream().map(Itinerary::robot).toList();
    if (plan.refusedBecause() != null) {
      told.add("No plan can be flown, and the robots hold: " + plan.refusedBecause());
    } else if (plan.mode() == PlanRevision.Mode.UNCHANGED) {
      told.add("Every robot keeps its route.");
    } else if (plan.mode() != PlanRevision.Mode.INITIAL && !revised.isEmpty()) {
      told.add("The plan changes for " + PlainText.list(revised, MOST) + ".");
    }
  }

  private void step(StepFinished step, List<String> told) {
    List<String> done = new ArrayList<>();
    new TreeMap<>(step.done()).forEach((task, robot) -> done.add(task + " by " + robot));
    if (!done.isEmpty()) {
      told.add("Done: " + PlainText.list(done, MOST) + ".");
    }
    if (!step.waived().isEmpty()) {
      List<String> waived =
          step.waived().stream().map(task -> Reasons.priced(mission, task)).toList();
      told.add("Waived: " + PlainText.list(waived, MOST) + ".");
    }
  }

  private static String action(OperatorActed acted) {
    return switch (acted.action()) {
      case PAUSE -> "pauses the mission";
      case RESUME -> "resumes the mission";
      case ABORT -> "aborts the mission";
      case TAKE_OUT -> "takes " + acted.robot() + " out of service";
      case PUT_BACK -> "puts " + acted.robot() + " back in service";
    };
  }
}
