package dev.regroup.event;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The replanner's answer to the {@link Reassignment} of the same number.
 *
 * @param itineraries those that changed; the other robots carry on
 * @param order the ids of the steps that were scheduled anew, in the order of the schedule
 * @param forecast when the mission, or its next round, should end
 * @param refusedBecause why no verified plan exists, in which case robots hold
 * @param jams the robots whose tours failed their check; each holds alone
 */
public record PlanRevision(
    double time,
    int revision,
    Mode mode,
    List<Itinerary> itineraries,
    List<Integer> order,
    double forecast,
    @Nullable String refusedBecause,
    List<Jammed> jams)
    implements MissionEvent {

  /** How much of the old plan is kept. */
  public enum Mode {
    INITIAL,
    UNCHANGED,
    LOCAL,
    GLOBAL
  }

  @Override
  public <R> R accept(EventVisitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public void accept(EventHandler handler) {
    handler.on(this);
  }
}
