package dev.regroup.event;

import dev.regroup.geometry.Circle;
import java.util.List;
import org.apiguardian.api.API;

/**
 * A robot finds no way to what its plan asks of it. It holds, and the next revision does without
 * that, until the floor or the robots in its way change.
 *
 * @param subject the task or the stay that it cannot get to, or the rule whose region it cannot
 *     leave
 * @param blockers the robots that cannot get out of its way
 * @param ground where those of them may be that have fallen silent on their way
 * @param reason in plain words
 */
@API(status = API.Status.INTERNAL)
public record Jammed(
    double time,
    String robot,
    String subject,
    List<String> blockers,
    List<Circle> ground,
    String reason)
    implements Progress {
  /** The subject where the robot only has to get back to its place for a round. */
  public static final String NOTHING = "";

  @Override
  public <R> R accept(EventVisitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public void accept(ProgressHandler handler) {
    handler.on(this);
  }
}
