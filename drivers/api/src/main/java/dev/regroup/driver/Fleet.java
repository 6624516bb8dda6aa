package dev.regroup.driver;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.MissionEvent;
import java.time.Duration;
import java.util.List;

/**
 * The vehicles of one mission. One thread calls all fleets of a gateway, so no method may wait. If
 * one throws, the mission is aborted with its message.
 *
 * <p>A fleet stores nothing. It is given the history up to its predecessor's last report, and is
 * then started. Until then it must send nothing to a vehicle.
 */
public interface Fleet extends AutoCloseable {
  /**
   * Takes each event of the history once, in order, both before and after the start. Of a long
   * history's earlier parts, it gets only the spares, the losses that still hold, each robot's last
   * command, answer and place, and the work that is not counted yet.
   */
  default void apply(MissionEvent event) {}

  /** Takes a fault in its place among the events. Only a simulation acts it out. */
  default void inject(Injection injection) {}

  /**
   * Takes control. A mission that has ended is never started.
   *
   * @param time the mission's, in seconds, as far as the history goes
   * @param unfinished each robot's last command, unless the robot ended it. These are to be carried
   *     out, and a predecessor may have begun them.
   */
  void start(double time, List<CommandIssued> unfinished);

  /**
   * Comes in place of {@link #start} if the mission has ended, and no earlier fleet is known to
   * have finished. Returns whether it takes control, to do what is left, such as landing.
   */
  default boolean startAfterEnd() {
    return false;
  }

  /**
   * Takes a command, which replaces the robot's last. One that comes again, with the same id, is to
   * be acknowledged again and not repeated.
   */
  void obey(CommandIssued command);

  /** Does what is due, {@linkplain Uplink#pulse pulses} too, and returns how long until more is. */
  Duration tick();

  /** Asked once the mission has ended: whether the vehicles need nothing more, such as landing. */
  default boolean finished() {
    return true;
  }

  /**
   * Asked once it is finished: a sentence for each vehicle that is not known to be safe, such as a
   * drone in the air. If there is any, {@code run} exits with 1.
   */
  default List<String> leftUnsafe() {
    return List.of();
  }

  /**
   * Asked after {@link #leftUnsafe} has named any, until it says no: whether to go on ticking,
   * since such a vehicle may yet come within reach.
   */
  default boolean keepsWatch() {
    return false;
  }

  /** Lets go of the vehicles, perhaps for another gateway to take over. */
  @Override
  default void close() {}
}
