package dev.regroup.driver;

import dev.regroup.event.CommandReported;
import dev.regroup.geometry.Point;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

/**
 * How one robot is. What is null is not known.
 *
 * @param time the mission's, in seconds. Only that of a simulation counts; others may give 0.
 * @param corner whether the path bends, starts or stops at this position
 * @param failing the skills that are unwell now; the others are well
 * @param battery the charge, from 0 to 1
 */
@NullMarked
public record StatusReport(
    String robot,
    double time,
    @Nullable Point position,
    boolean corner,
    @Nullable List<String> failing,
    @Nullable Double battery,
    @Nullable Acknowledgement acknowledgement) {
  /** The answer to the command with this id. {@code detail} says why it failed, or is empty. */
  public record Acknowledgement(long command, CommandReported.Outcome outcome, String detail) {}
}
