package dev.regroup.event;

import java.util.List;
import org.apiguardian.api.API;

/**
 * An operator has resumed the mission after these rules were broken, and no robot breaks them any
 * more. Plans go on as if they had been kept.
 */
@API(status = API.Status.INTERNAL)
public record BreachExcused(double time, List<String> rules) implements Progress {

  @Override
  public <R> R accept(EventVisitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public void accept(ProgressHandler handler) {
    handler.on(this);
  }
}
