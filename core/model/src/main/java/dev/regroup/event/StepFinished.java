package dev.regroup.event;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A step took place, on the word of all its robots.
 *
 * @param broken the rules, in force or not, that did not hold at that instant
 * @param cancelled the tasks that held for free
 */
public record StepFinished(
    double time,
    int step,
    Map<String, String> done,
    List<String> waived,
    List<String> broken,
    List<String> cancelled)
    implements Progress {

  /** The tasks that ended in it, done, waived or cancelled. */
  public List<String> tasks() {
    return Stream.of(done.keySet(), waived, cancelled).flatMap(Collection::stream).toList();
  }

  @Override
  public <R> R accept(EventVisitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public void accept(ProgressHandler handler) {
    handler.on(this);
  }
}
