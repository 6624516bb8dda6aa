package dev.regroup.event;

import dev.regroup.mission.Change;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A change took effect, or was refused.
 *
 * @param progressSeen how many {@link Progress} events came before it, for the planners
 * @param forgotten the additions, numbered from 1, that are finished and leave the mission's state
 * @param scripted whether it is the next of the mission file's changes
 * @param refusedBecause why the mission goes on as before, if it does
 */
@API(status = API.Status.INTERNAL)
public record MissionChanged(
    double time,
    long progressSeen,
    Change change,
    List<Long> forgotten,
    String by,
    boolean scripted,
    @Nullable String refusedBecause)
    implements MissionEvent {

  /** Who reopens a stretch that was closed for a while. */
  public static final String BY_ITSELF = "regroup";

  /** Who asks for the changes of the mission file. */
  public static final String BY_SCRIPT = "The script";

  /** The change as far as it took effect. */
  public Change applied() {
    return refusedBecause == null ? change : Change.NONE;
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
