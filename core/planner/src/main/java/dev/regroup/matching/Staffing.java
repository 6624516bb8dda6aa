package dev.regroup.matching;

import java.util.List;

/** One step's tasks and the robots that could do them, both by number. */
public interface Staffing {
  int NOBODY = -1;

  int tasks();

  /** From 1 up, in the order of the tasks' penalties. Equal penalties have equal ranks. */
  int rank(int task);

  /** The robot that has the task now, or {@link #NOBODY}. Giving it to any other is a move. */
  int incumbent(int task);

  /** Whether the incumbent can still do the task. */
  boolean incumbentIsEligible(int task);

  /** Whether the old plan waives the task, so that it yields to one that the plan does. */
  boolean wasWaived(int task);

  /** The groups whose robots can do the task. */
  List<RobotGroup> groups(int task);

  /** How long the robot would take to the task in a straight line. */
  double straightTime(int robot, int task);

  /** How long the robot's other new tasks would keep it. */
  double busyFor(int robot);
}
