package dev.regroup.event;

import dev.regroup.geometry.Polygon;
import java.util.Map;
import org.apiguardian.api.API;

/**
 * Someone asks to close these areas. Robots stop short of them from now on, though the planners
 * have yet to accept that and to find a way round.
 *
 * @param areas none once the planners have answered, which lifts the whole cordon
 */
@API(status = API.Status.INTERNAL)
public record Cordon(double time, Map<String, Polygon> areas, String by) implements MissionEvent {
  public static Cordon lifted(double time) {
    return new Cordon(time, Map.of(), MissionChanged.BY_ITSELF);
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
