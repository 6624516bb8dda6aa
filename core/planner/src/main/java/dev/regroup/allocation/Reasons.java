package dev.regroup.allocation;

import dev.regroup.event.RobotWaits;
import dev.regroup.event.Waiver;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Task;
import dev.regroup.state.Closures;
import dev.regroup.state.MissionState;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;

/** Puts the reasons behind a decision into words. */
@API(status = API.Status.INTERNAL)
public final class Reasons {
  private Reasons() {}

  /** Why no robot takes a task, as in "r3 is busy with take_sample (penalty 50)". */
  public static String of(Mission mission, Waiver waiver) {
    return String.join("; ", each(mission, waiver));
  }

  /** The same reasons, one for each robot. */
  public static List<String> each(Mission mission, Waiver waiver) {
    List<String> reasons = new ArrayList<>();
    List<String> elsewhere = new ArrayList<>();
    String skill = mission.task(waiver.task()).skill();
    for (Waiver.Obstacle obstacle : waiver.obstacles()) {
      Robot robot = mission.robots().get(obstacle.robot());
      boolean hinders =
          obstacle.reason() != Waiver.Reason.NO_SKILL
              || obstacle.subject().equals(skill)
              || (obstacle.subject().equals(Robot.MOVE)
                  && (robot == null || robot.skills().contains(skill)));
      (hinders ? reasons : elsewhere).add(of(mission, obstacle));
    }
    if (waiver.others() > 0) {
      reasons.add(PlainText.count(waiver.others(), "other robot") + " cannot take it either");
    }
    if (reasons.isEmpty()) {
      reasons.add(PlainText.printable("no robot has the skill " + skill));
    }
    elsewhere.forEach(loss -> reasons.add(loss + ", which another way to finish needs"));
    return reasons;
  }

  /** What stands in one robot's way. */
  public static String of(Mission mission, Waiver.Obstacle obstacle) {
    String subject = obstacle.subject();
    return PlainText.printable(
        obstacle.robot()
            + switch (obstacle.reason()) {
              case NO_SKILL -> " has lost " + subject;
              case RULE -> " is barred by the rule " + subject;
              case NO_ROUTE -> " has no route to " + subject;
              case IN_THE_WAY -> " cannot get out of the way to " + subject;
              case FAILED ->
                  " is not sent to " + subject + " again, as it has been tried and failed";
              case NO_LOAD -> " does not have the load from " + subject;
              case LOADED ->
                  subject.isEmpty()
                      ? " has no room for the load"
                      : " still has the load from " + subject + " aboard";
              case BATTERY -> " has too little battery for " + subject;
              case CLOSED -> " is cut off by the closed area " + subject;
              case WINDING_DOWN -> " takes no new work before it goes out of service";
              case BUSY -> " is busy with " + priced(mission, subject);
            });
  }

  /** The same, with what an operator has said of it. */
  public static String of(MissionState state, Waiver.Obstacle obstacle) {
    boolean out = state.fleet().isTakenOut(obstacle.robot());
    Closures.Closure closure =
        obstacle.reason() == Waiver.Reason.CLOSED
            ? state.closures().byName().get(obstacle.subject())
            : null;
    String reason = closure != null ? closure.reason() : state.fleet().reasonFor(obstacle.robot());
    return (out && obstacle.reason() == Waiver.Reason.NO_SKILL
            ? PlainText.printable(obstacle.robot() + " is out of service")
            : of(state.mission(), obstacle))
        + inBrackets(reason);
  }

  /** Nothing for no reason. */
  public static String inBrackets(String reason) {
    return reason.isEmpty() ? "" : " (" + PlainText.printable(reason) + ")";
  }

  /** A task with its price, as in "take_photo (penalty 15)". */
  public static String priced(Mission mission, String name) {
    Task task = mission.tasks().get(name);
    if (task == null) {
      return name;
    }
    return name
        + (task.required() ? " (required)" : " (penalty " + PlainText.number(task.penalty()) + ")");
  }

  public static String of(RobotWaits waiting) {
    return PlainText.printable(waiting.robot() + " waits for " + waiting.behind() + ".");
  }
}
