package dev.regroup.event;

import java.util.List;
import java.util.Map;

/**
 * A step took place, on the word of all its robots.
 *
 * @param broken the rules, in force or not, that did not hold at that instant
 */
public record StepFinished(
    double time, int step, Map<String, String> done, List<String> waived, List<String> broken)
    implements Progress {
  @Override
  public <R> R accept(EventVisitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public void accept(ProgressHandler handler) {
    handler.on(this);
  }
}
