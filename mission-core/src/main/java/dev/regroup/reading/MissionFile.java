package dev.regroup.reading;

import dev.regroup.mission.Mission;
import dev.regroup.mission.UnplannableException;
import java.util.List;

/** A mission that was read without errors. */
public final class MissionFile {
  private final Mission mission;
  private final List<Problem> warnings;
  private final Place formula;

  MissionFile(Mission mission, List<Problem> warnings, Place formula) {
    this.mission = mission;
    this.warnings = List.copyOf(warnings);
    this.formula = formula;
  }

  public Mission mission() {
    return mission;
  }

  /** What is allowed but probably not meant, in the order of the file. */
  public List<Problem> warnings() {
    return warnings;
  }

  /** The planner's refusal, placed at the formula. */
  public InvalidInputException refusal(UnplannableException cause) {
    return InvalidInputException.at(formula, String.valueOf(cause.getMessage()));
  }
}
