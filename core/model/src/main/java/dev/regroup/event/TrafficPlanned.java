package dev.regroup.event;

import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A change to the order of passage. Where two trips overlap, the earlier in time goes first.
 *
 * @param tolerance the metres that a robot must report beyond a place for that to be released
 * @param blockedBecause which robots block each other and where, if no way exists
 */
@API(status = API.Status.INTERNAL)
public record TrafficPlanned(
    double time, double tolerance, List<Trip> trips, @Nullable String blockedBecause)
    implements MissionEvent {
  @Override
  public <R> R accept(EventVisitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public void accept(EventHandler handler) {
    handler.on(this);
  }
}
