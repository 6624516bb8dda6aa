package dev.regroup.trace;

import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;

/** The latest rounds of a repeating mission, under its latest revision. */
@API(status = API.Status.INTERNAL)
public final class Rounds {
  /** A round that leaves a battery lower by more than this share has not put back what it used. */
  private static final double LOWER = 0.007;

  /** Traffic may never repeat itself exactly. */
  private static final int MOST_AWAITED = 12;

  private Map<String, Double> levels = Map.of();
  private double from;
  private double to;
  private int starts;
  private boolean steady;

  public void revised() {
    starts = 0;
  }

  /** The state must have the start. */
  public void started(double time, MissionState state) {
    Map<String, Double> now = new HashMap<>();
    for (RobotState member :
        state.fleet().anyBattery() ? state.fleet().robots() : List.<RobotState>of()) {
      if (member.robot().battery() != null) {
        now.put(member.name(), state.batteries().of(member.robot()).level());
      }
    }
    steady =
        levels.entrySet().stream()
            .allMatch(
                before -> now.getOrDefault(before.getKey(), 1.0) >= before.getValue() - LOWER);
    levels = now;
    from = to;
    to = time;
    starts++;
  }

  /** The last whole one. */
  Optional<Trace.Cycle> latest() {
    return starts < 2 ? Optional.empty() : Optional.of(new Trace.Cycle(from, to));
  }

  /**
   * Whether the last could go on for ever. The first may differ from the others by the way into it.
   */
  public boolean haveSettled() {
    return starts >= 2 && (steady || starts > MOST_AWAITED);
  }
}
