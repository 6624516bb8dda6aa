package dev.regroup.state;

import dev.regroup.event.MissionChanged;
import dev.regroup.mission.Mission;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Counts orders and additions as they come, so that the age of work is how much has come after it.
 */
public final class Arrivals {
  record Saved(long count, Map<Long, Long> byAddition) {}

  private final Map<Long, Long> byAddition = new LinkedHashMap<>();
  private final long declared;
  private long count;

  Arrivals(Mission mission) {
    declared = mission.orders().size();
    count = declared;
  }

  /** The count once all that came together with the latest was in. */
  long latest() {
    return count;
  }

  public long since(OrderState order) {
    return count - order.arrival();
  }

  /** 0 stands for the mission file. */
  public long sinceAddition(long number) {
    return count - byAddition.getOrDefault(number, declared);
  }

  /** Call once the amendments have the change. */
  void apply(MissionChanged changed, long latestAddition) {
    changed.forgotten().forEach(byAddition::remove);
    count += changed.applied().orders().add().size();
    if (changed.applied().add() != null) {
      byAddition.put(latestAddition, ++count);
    }
  }

  Saved save() {
    return new Saved(count, byAddition);
  }

  void load(Saved saved) {
    count = saved.count();
    byAddition.putAll(saved.byAddition());
  }
}
